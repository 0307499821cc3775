// Reads the pools and the one-factor portfolios that the closed forms take.
import { wholeNumbers } from "../../src/core/domain";
import type { Contagion } from "../../src/models/asymptotic/cascade";
import { MAX_ROUNDS } from "../../src/models/asymptotic/contagion";
import { type FinitePool, MAX_OBLIGORS } from "../../src/models/asymptotic/finite-pool";
import { type LossDistribution, scaled } from "../../src/models/asymptotic/loss-distribution";
import type { OneFactorPortfolio } from "../../src/models/asymptotic/one-factor-portfolio";
import { type Argument, fraction, nonNegative, numbers } from "../cells/argument";
import type { Cells } from "../cells/cell";
import { portfolioRows } from "../cells/rows";

type Declared<Name extends string> = Record<Name, Argument<number>>;

export const integer = numbers({ allowed: "a whole number", holds: Number.isInteger });
export const atLeastOne = numbers({ allowed: "a number from 1 up", holds: (x) => x >= 1 && x < Infinity });
const poolSize = numbers(wholeNumbers(1, MAX_OBLIGORS));
const roundCount = numbers(wholeNumbers(0, MAX_ROUNDS));

/** A uniform pool, whose LGD and exposure default to 1. */
export function pool(pd: Cells, rho: Cells, lgd: Cells, exposure: Cells): Declared<keyof OneFactorPortfolio> {
  return { pd: fraction(pd), rho: fraction(rho), lgd: fraction(lgd, 1), exposure: nonNegative(exposure, 1) };
}

/** The law of a pool's loss, from that of its default rate. */
export function inMoney(
  rate: LossDistribution,
  { lgd, exposure }: Record<"lgd" | "exposure", number>,
): LossDistribution {
  return scaled(rate, lgd * exposure);
}

export function portfolioColumns(
  exposure: Cells,
  pd: Cells,
  lgd: Cells,
  rho: Cells,
): Declared<keyof OneFactorPortfolio> {
  return { exposure: nonNegative(exposure), pd: fraction(pd), lgd: fraction(lgd), rho: fraction(rho) };
}

export function readOneFactorPortfolio(exposure: Cells, pd: Cells, lgd: Cells, rho: Cells): OneFactorPortfolio {
  return portfolioRows(portfolioColumns(exposure, pd, lgd, rho)).columns;
}

export function finitePool(obligors: Cells, pd: Cells, rho: Cells): Declared<keyof FinitePool> {
  return { obligors: poolSize(obligors), pd: fraction(pd), rho: fraction(rho) };
}

export function country(foreignShare: Cells, countryPd: Cells): Declared<"foreignShare" | "countryPd"> {
  return { foreignShare: fraction(foreignShare), countryPd: fraction(countryPd) };
}

export function contagion(contamination: Cells, linkedShare: Cells, rounds: Cells): Declared<keyof Contagion> {
  return {
    contamination: fraction(contamination),
    linkedShare: fraction(linkedShare, 1),
    rounds: roundCount(rounds, Infinity),
  };
}
