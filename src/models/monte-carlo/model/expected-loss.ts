// The figures that need no simulation: each row's expected loss, and the portfolio's largest possible loss.
import { sumOf } from "../../../numerics/sums";
import type { Portfolio } from "../../../portfolio/portfolio";
import { horizonPd } from "../../../single-name/default-curve";
import type { Countries } from "./countries";
import type { ModelledPortfolio } from "./modelled-portfolio";
import type { Case } from "./plan";

function lossInDefault({ exposure, lgd }: Portfolio, { ratings }: ModelledPortfolio, row: number): number {
  return ratings ? ratings.losses[(row + 1) * ratings.states - 1] : exposure[row] * lgd[row];
}

/** Each row's expected loss by formula. It leaves out contagion, and the cap on a PD under gamma factors. */
export function expectedLosses(
  { portfolio, model: { horizon } }: Case,
  modelled: ModelledPortfolio,
  countries?: Countries,
): Float64Array {
  const defaultWithin = (row: number, years: number): number => {
    const own = years === 1 ? portfolio.pd[row] : horizonPd(portfolio.pd[row], years);
    if (!countries || countries.ofRow[row] < 0) return own;
    return own + (1 - own) * horizonPd(countries.pd[countries.ofRow[row]], years) * (portfolio.passThrough?.[row] ?? 1);
  };
  return portfolio.pd.map((_, row) => {
    const [life, yearly] = [modelled.life?.[row] ?? 1, defaultWithin(row, 1)];
    let defaults = life * yearly;
    if (horizon?.book === "run-off") {
      const early = horizonPd(yearly, Math.floor(life));
      defaults = early + (1 - early) * defaultWithin(row, life % 1);
    }
    return (
      defaults * lossInDefault(portfolio, modelled, row) +
      (modelled.ratings ? (1 - defaults) * modelled.ratings.meanLoss[row] : 0)
    );
  });
}

/** The loss if every row that can default does so as often as it can, at its mean LGD. */
export function worstLoss(
  { portfolio, model: { horizon, countries, contagion } }: Case,
  modelled: ModelledPortfolio,
): number {
  return sumOf(portfolio.pd.length, (row) => {
    const life = modelled.life?.[row] ?? 1;
    if (life === 0 || (portfolio.pd[row] === 0 && !countries && !contagion)) return 0;
    return (horizon?.book === "renewing" ? life : 1) * lossInDefault(portfolio, modelled, row);
  });
}
