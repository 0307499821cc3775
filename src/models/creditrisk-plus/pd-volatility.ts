// The volatility of each sector from a standard deviation of each obligor's PD, as in CSFB (1997).
import { InputError } from "../../core/input-error";
import { rounded } from "../../core/wording";
import { sum, sumOf } from "../../numerics/sums";
import type { SectorPortfolio } from "./sector-portfolio";

/** The same as for a volatility that is given directly. */
const MAX_SECTOR_SD = 10;

/**
 * A sector's sd is Σ θ σ / Σ θ p over its performing loans. `volatility` is each row's σ/p, and a row with NaN there is
 * left out of both sums. `nameOf` gives a sector's name for a message.
 */
export function withPdVolatility(
  portfolio: SectorPortfolio,
  volatility: Float64Array,
  nameOf: (sector: number) => string,
): SectorPortfolio {
  const { pd, loans } = portfolio;
  const sectors = portfolio.sectors.map(({ rows, weights }, k) => {
    const defaults = weights.map((weight, i) =>
      pd[rows[i]] === 1 ? 0 : weight * pd[rows[i]] * (loans?.[rows[i]] ?? 1),
    );
    const known = defaults.map((mean, i) => (Number.isNaN(volatility[rows[i]]) ? 0 : mean));
    const total = sum(known);
    if (total === 0 && sum(defaults) > 0) throw new InputError(`pd_sd is blank for every loan of ${nameOf(k)}.`);
    const sd = total && sumOf(rows.length, (i) => known[i] && known[i] * volatility[rows[i]]) / total;
    if (sd <= MAX_SECTOR_SD) return { rows, weights, sd };
    throw new InputError(
      `pd_sd gives ${nameOf(k)} a volatility of ${rounded(sd, 3)} times its PD; the limit is ${MAX_SECTOR_SD}. Check its unit.`,
    );
  });
  return { ...portfolio, sectors };
}
