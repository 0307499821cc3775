// The figures that need no simulation: each row's expected loss, and the portfolio's largest possible loss.
import { sumOf } from "../../../numerics/sums";
import type { Portfolio } from "../../../portfolio/portfolio";
import { horizonPd } from "../../../single-name/default-curve";
import type { Countries } from "./countries";
import type { ModelledPortfolio } from "./modelled-portfolio";
import type { Case } from "./plan";
import { chainExpectedLoss } from "./rating-chain";

function lossInDefault({ exposure, lgd }: Portfolio, { ratings }: ModelledPortfolio, row: number): number {
  return ratings ? ratings.losses[(row + 1) * ratings.states - 1] : exposure[row] * lgd[row];
}

/**
 * Each row's expected loss by formula. It leaves out contagion, the cap on a PD under gamma factors, and what
 * ties the years together.
 */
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
  const countryPd = (row: number, years: number): number =>
    countries && countries.ofRow[row] >= 0
      ? horizonPd(countries.pd[countries.ofRow[row]], years) * (portfolio.passThrough?.[row] ?? 1)
      : 0;
  const { periods, ratings } = modelled;
  const renews = horizon?.book !== "run-off";
  return portfolio.pd.map((pd, row) => {
    const [life, yearly] = [modelled.life?.[row] ?? 1, defaultWithin(row, 1)];
    if (ratings?.chain)
      return chainExpectedLoss(ratings, ratings.chain, row, {
        pd,
        life,
        renews,
        countryPd: (part) => countryPd(row, part),
      });
    if (periods) {
      let total = 0;
      for (let year = 0; year < life; year++) {
        const own = periods[year].pd[row];
        total += (renews ? 1 : 1 - total) * (own + (1 - own) * countryPd(row, Math.min(1, life - year)));
      }
      return total * lossInDefault(portfolio, modelled, row);
    }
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
    if (life === 0 || (modelled.pd[row] === 0 && !countries && !contagion && !modelled.ratings?.chain)) return 0;
    return (horizon?.book === "renewing" ? Math.ceil(life) : 1) * lossInDefault(portfolio, modelled, row);
  });
}
