// Compares a run on a book of awkward-books.ts with the figures and contributions of its exact law.
import { normalCdf, normalPdf } from "../../../src/numerics/normal";
import { exactLawOf } from "./awkward-laws";
import { quantilesByChance } from "./books";

/** A figure misses beyond this many standard errors, which is 2.25 times its interval. */
const BEYOND_CHANCE = 4.6;
/** A contribution must also miss by this share of the portfolio's figure. */
const MATERIAL = 0.005;

/**
 * What a whole loss l becomes under the LGD factor Λ, which is lognormal or 1: P(lΛ > x), E[Λ; lΛ > x], and the density
 * or the mass of lΛ at x.
 */
function lgdFactorOf(sd) {
  if (sd === 0) return { above: (l, x) => +(l > x), meanAbove: (l, x) => +(l > x), at: (l, x) => +(l === x) };
  const sigma = Math.sqrt(Math.log1p(sd * sd));
  const score = (l, x) => Math.log(l / x) / sigma - sigma / 2;
  return {
    above: (l, x) => (l === 0 ? 0 : normalCdf(score(l, x))),
    meanAbove: (l, x) => (l === 0 ? 0 : normalCdf(score(l, x) + sigma)),
    at: (l, x) => (x === 0 || l === 0 ? +(l === x) : normalPdf(score(l, x))),
  };
}

export function truthOf(design) {
  const { lgdFactorSd, years } = design;
  const { losses, masses, parts } = exactLawOf(design);
  const { above, meanAbove, at } = lgdFactorOf(lgdFactorSd);
  const total = (amounts, f) => losses.reduce((sum, loss, i) => sum + amounts[i] * f(loss), 0);
  const exceedance = (x) => total(masses, (l) => above(l, x));
  function quantile(tail) {
    let [low, high] = [lgdFactorSd ? 0 : losses[0] - 1, 8 * losses.at(-1)];
    if (exceedance(low) <= tail) return low;
    while (high - low > 1e-7) {
      const middle = (low + high) / 2;
      [low, high] = exceedance(middle) > tail ? [middle, high] : [low, middle];
    }
    return lgdFactorSd ? high : Math.round(high);
  }
  const mean = total(masses, (l) => l);
  const covariance = (amounts) => total(amounts, (l) => (1 + lgdFactorSd ** 2) * l - mean);
  const own = masses.map((mass, i) => mass * losses[i]);
  const sd = Math.sqrt(covariance(own));
  const givenLoss = (amounts, x) =>
    total(amounts, (l) => (l ? (at(l, x) * x) / l : at(l, x))) / total(masses, (l) => at(l, x));
  const inTail = (amounts, tail, limit = quantile(tail)) =>
    (total(amounts, (l) => meanAbove(l, limit)) + (tail - exceedance(limit)) * givenLoss(amounts, limit)) / tail;
  const partOf = ({ part, share }) => parts[part].map((amount) => amount * share * (part === "Certain" ? 1 : years));
  return { mean, sd, own, quantile, inTail, givenLoss, covariance, partOf, mass: total(masses, () => 1) };
}

const hasRandomLgds = ({ sectors }) => sectors[0].loans[0].lgdSd > 0;

const quantilesNear = (result, { quantile }, confidence) =>
  quantilesByChance(result, confidence, (level) => quantile(1 - level), BEYOND_CHANCE);

export function figureMisses(result, design, truth) {
  const { el, sd, tail } = result;
  // Rounding the random LGDs moves the exact law by up to one unit, and adds a little to its variance.
  const [unit, share] = hasRandomLgds(design) ? [1, 0.003] : [0, 1e-4];
  const near = (value) => [value - share * Math.abs(value), value + share * Math.abs(value)];
  const figures = [
    ["EL", el, near(truth.mean)],
    ["SD", sd, near(truth.sd)],
    ...tail.flatMap(({ confidence, var: valueAtRisk, es }) => {
      const [least, most] = quantilesNear(result, truth, confidence);
      const limit = truth.quantile(1 - confidence);
      const isByChance = valueAtRisk.value >= least - unit && valueAtRisk.value <= most + unit;
      return [
        ...(isByChance ? [] : [[`VaR ${confidence}`, valueAtRisk, [limit - unit - 1e-6, limit + unit + 1e-6]]]),
        [`ES ${confidence}`, es, near(truth.inTail(truth.own, 1 - confidence))],
      ];
    }),
  ];
  return figures
    .filter(
      ([, { value, low, high }, [least, most]]) =>
        !(most >= value - 2.25 * (value - low) && least <= value + 2.25 * (high - value)),
    )
    .map(([name, { value, low, high }, range]) => `${name} is ${value} (${low} to ${high}), not ${range.join(" to ")}`);
}

/** The misses of the contributions to each measure. */
export function contributionMisses(result, rows, design, truth) {
  const { confidence, rows: found } = result.contributions;
  const limit = truth.quantile(1 - confidence);
  const simulated = result.tail.find((risk) => risk.confidence === confidence).var.value;
  const [least, most] = quantilesNear(result, truth, confidence);
  const atom = Math.round(simulated);
  const limits = !design.lgdFactorSd && atom >= least && atom <= most ? [limit, atom] : [limit];
  // With rounded LGDs, the exact law's L = VaR stands for all losses within half a unit.
  const blur = hasRandomLgds(design) && !design.lgdFactorSd ? 0.5 : 0;
  const missesOf = (measure, figure, truthsOf) =>
    rows.flatMap((row, i) => {
      const [value, error, truths] = [found[measure].value[i], found[measure].error[i], truthsOf(truth.partOf(row))];
      const allowed = BEYOND_CHANCE * error + MATERIAL * Math.abs(figure) + (measure === "var" ? blur : 0) + 1e-6;
      if (truths.some((each) => Math.abs(value - each) <= allowed)) return [];
      return `${row.id} contributes ${value} ± ${error} to ${measure} of ${figure}, not ${truths.join(" or ")}`;
    });
  return {
    sd: missesOf("sd", truth.sd, (part) => [truth.covariance(part) / truth.sd]),
    es: missesOf("es", truth.inTail(truth.own, 1 - confidence), (part) => [truth.inTail(part, 1 - confidence, limit)]),
    var: missesOf("var", limit, (part) => limits.map((each) => truth.givenLoss(part, each))),
  };
}
