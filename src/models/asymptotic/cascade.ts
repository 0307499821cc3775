// The loss distribution of an infinitely granular portfolio with default contagion (Wehrspohn 2003).
import { findRoot } from "../../numerics/roots";
import { clamp } from "../../numerics/sums";
import { spread } from "./contagion";
import { discrete } from "./discrete";
import { factorIntegral } from "./factor-integral";
import { FactorModel } from "./factor-model";
import { heterogeneous } from "./heterogeneous";
import type { LossDistribution } from "./loss-distribution";
import { type OneFactorPortfolio, totalSeverity } from "./one-factor-portfolio";
import { NORMAL_INDEX } from "./risk-index";
import { levelOf } from "./vasicek";

export interface Contagion {
  /** The probability that an obligor follows its partner into default. */
  readonly contamination: number;
  /** The share of obligors that depend on a partner. */
  readonly linkedShare: number;
  /** Infinity for the limit. */
  readonly rounds: number;
}

/** The portfolio's loss before contagion. */
interface Source {
  readonly law: LossDistribution;
  readonly model: FactorModel;
  readonly total: number;
}

function finalLoss(first: number, total: number, { contamination, linkedShare, rounds }: Contagion): number {
  const share = Math.min(1, first / total);
  return first + linkedShare * total * (spread(share, contamination, rounds).share - share);
}

/**
 * The loss after contagion is an increasing function of the loss before it, so quantiles map to quantiles (Wehrspohn
 * 2003, Theorems 5 and 6).
 */
class Cascade implements LossDistribution {
  constructor(
    private readonly source: Source,
    private readonly contagion: Contagion,
  ) {}

  cdf(loss: number): number {
    return this.source.law.cdf(this.firstLoss(loss));
  }

  pdf(loss: number): number {
    const { contamination, linkedShare, rounds } = this.contagion;
    const first = this.firstLoss(loss);
    const density = this.source.law.pdf(first);
    if (density === 0) return 0;
    const { slope } = spread(first / this.source.total, contamination, rounds);
    return density / (1 - linkedShare + linkedShare * slope);
  }

  quantile(confidence: number): number {
    return finalLoss(this.source.law.quantile(confidence), this.source.total, this.contagion);
  }

  shortfall(confidence: number): number {
    const tail = 1 - confidence;
    return clamp(this.meanBelow(levelOf(confidence).factor, tail), this.quantile(confidence), this.source.total);
  }

  mean(): number {
    return this.meanBelow(Infinity, 1);
  }

  /** The mean loss in the years whose factor is below `edge`, which have the given probability. */
  private meanBelow(edge: number, probability: number): number {
    const { model, total } = this.source;
    const share = (first: number): number => finalLoss(first, total, this.contagion) / total;
    return (total * factorIntegral(model, share, (1e-14 * probability * model.mean) / total, edge)) / probability;
  }

  private firstLoss(loss: number): number {
    const { total } = this.source;
    if (loss <= 0 || loss >= total) return loss;
    const objective = (logShare: number): number =>
      finalLoss(loss * Math.exp(logShare), total, this.contagion) / loss - 1;
    return loss * Math.exp(findRoot(objective, -750, 0, 1e-16));
  }
}

/** The loss laws of one book under any contagion. */
export function cascades(portfolio: OneFactorPortfolio): (contagion: Contagion) => LossDistribution {
  const source = {
    law: heterogeneous(portfolio),
    model: new FactorModel(portfolio, NORMAL_INDEX),
    total: totalSeverity(portfolio),
  };
  const { law, model, total } = source;
  return (contagion) => {
    if (total === 0 || contagion.rounds === 0 || contagion.contamination * contagion.linkedShare === 0) return law;
    if (!model.isStepwise) return new Cascade(source, contagion);
    return discrete(model.atoms(1).map((atom) => ({ ...atom, loss: finalLoss(atom.loss, total, contagion) })));
  };
}
