// The exact law of a book of awkward-books.ts. Given the variables that its sectors share, they are independent, and given
// a sector's factor and country so are its loans. Each variable is integrated by the trapezoid rule on its normal score.
import { gammaRate } from "../../../src/models/asymptotic/gamma";
import { incompleteBeta } from "../../../src/numerics/incomplete-beta";
import { normalCdf, normalPdf } from "../../../src/numerics/normal";
import { MEAN_LGD, migrationLosses, MOVES } from "./awkward-books";
import { times } from "./books";
import { joined, lossGrid, mixed, repeated } from "./joint-law";

const FACTOR_STEP = 0.3;
const scoresBy = (step) => times(2 * Math.ceil(6 / step) + 1, (i) => (i - Math.ceil(6 / step)) * step);
const FACTORS = scoresBy(FACTOR_STEP);
const gammaAt = (sd, score) => gammaRate({ pd: 1, sd }).quantile(normalCdf(score));

/** Pairs of a weight and a value of the variable that all rows share: 1/W of the t index, or Clayton's factor. */
function sharedNodes({ kind, index, theta }, step) {
  const sd = kind === "clayton" ? Math.sqrt(theta) : index?.nu && Math.sqrt(2 / index.nu);
  return sd ? scoresBy(step).map((score) => [step * normalPdf(score), gammaAt(sd, score)]) : [[1, 1]];
}

/** Returns the probability, given the variables, of an event of a loan that has this probability overall. */
function conditionalOf(dependence, nodes) {
  const { kind, theta, sectorSd } = dependence;
  if (kind === "clayton") return (_, pd, shared) => Math.exp((-shared / theta) * (pd ** -theta - 1));
  if (kind === "gamma") {
    const multiples = new Map(FACTORS.map((factor) => [factor, gammaAt(sectorSd, factor)]));
    return (_, pd, shared, factor) => Math.min(1, pd * multiples.get(factor));
  }
  const thresholds = new Map();
  const thresholdOf = (probability) => {
    let [low, high] = [-1000, 1000];
    while (high - low > 1e-9) {
      const middle = (low + high) / 2;
      const below = nodes.reduce((total, [weight, shared]) => total + weight * normalCdf(middle * shared ** 0.5), 0);
      [low, high] = below < probability ? [middle, high] : [low, middle];
    }
    return low;
  };
  return ({ rho, weight }, probability, shared, factor) => {
    if (probability === 0) return 0;
    if (!thresholds.has(probability)) thresholds.set(probability, thresholdOf(probability));
    return normalCdf((thresholds.get(probability) * shared ** 0.5 + weight * rho ** 0.5 * factor) / (1 - rho) ** 0.5);
  };
}

/** Pairs of a loss and its probability in default. A beta loss goes to the two nearest whole ones, keeping its mean. */
function defaultLosses({ loss, lgdSd }) {
  if (lgdSd === 0) return [[loss, 1]];
  const [exposure, concentration] = [loss / MEAN_LGD, (MEAN_LGD * (1 - MEAN_LGD)) / lgdSd ** 2 - 1];
  const [a, b] = [MEAN_LGD * concentration, (1 - MEAN_LGD) * concentration];
  const inCell = (cell, shape) =>
    incompleteBeta((cell + 1) / exposure, shape, b) - incompleteBeta(cell / exposure, shape, b);
  return times(exposure, (cell) => {
    const upper = loss * inCell(cell, a + 1) - cell * inCell(cell, a);
    return [
      [cell, inCell(cell, a) - upper],
      [cell + 1, upper],
    ];
  }).flat();
}

/** Returns a sector's law given the shared variable and its factor. */
function sectorLaws({ countryPd, loans, giant, transmission = 0 }, migrates, grid, conditional) {
  const all = giant ? [...loans, giant] : loans;
  const outcomes = new Map(
    all.map((loan) => {
      const moves = [0, ...migrationLosses(loan)].map((loss) => [[loss, 1]]);
      return [loan, [defaultLosses(loan), ...moves].map((pairs) => grid.lawOf(loan.id, pairs))];
    }),
  );
  return (shared, factor) => {
    /** A loan's outcomes as weighted laws, with default first. `infected` is its chance of default from other causes. */
    const outcomesOf = (loan, infected) => {
      const below = (probability) => conditional(loan, probability, shared, factor);
      // The loan's own PD stands, and its rating's other moves are scaled to fit.
      const [up, down] = [MOVES.up, MOVES.down].map((move) => (move * (1 - loan.pd)) / (1 - MOVES.pd));
      const pd = below(loan.pd);
      const [rises, falls] = migrates ? [1 - below(1 - up), below(loan.pd + down) - pd] : [0, 0];
      const survivals = [1 - pd - rises - falls, rises, falls].map((chance) => chance * (1 - infected));
      return [pd + (1 - pd) * infected, ...survivals].map((chance, i) => [chance, outcomes.get(loan)[i]]);
    };
    const givenCountry = (hasFailed) => {
      const byCountry = (loan) => (hasFailed ? loan.passThrough : 0);
      const laws = loans.map((loan) => repeated(mixed(outcomesOf(loan, byCountry(loan))), loan.loans));
      if (!giant) return laws.reduce(joined);
      const [falls, ...stands] = outcomesOf(loans[0], byCountry(loans[0]));
      const giantLaw = (link) => mixed(outcomesOf(giant, 1 - (1 - byCountry(giant)) * (1 - link)));
      const pair = mixed([
        [1, joined(mixed([falls]), giantLaw(transmission))],
        [1, joined(mixed(stands), giantLaw(0))],
      ]);
      return laws.with(0, pair).reduce(joined);
    };
    if (countryPd === 0) return givenCountry(false);
    return mixed([
      [1 - countryPd, givenCountry(false)],
      [countryPd, givenCountry(true)],
    ]);
  };
}

function gridOf({ sectors, certainLoss, years, migrates }) {
  const total = (amountOf) =>
    sectors
      .flatMap(({ copies, loans, giant }) => [...loans, giant ?? []].flat().map((l) => copies * l.loans * amountOf(l)))
      .reduce((a, b) => a + b);
  const most = total(({ loss, lgdSd }) => (lgdSd ? loss / MEAN_LGD : loss));
  return lossGrid(migrates ? total((loan) => migrationLosses(loan)[0]) : 0, years * most + certainLoss);
}

function* overNodes(nodes, lawAt) {
  for (const [weight, value] of nodes) yield [weight, lawAt(value)];
}

/** P(L = l) and each loan's E[Lᵢ; L = l] for every whole loss l, before the LGD factor. A loan's is that of one year. */
export function exactLawOf(design) {
  const { dependence, sectors, correlation, certainLoss, years, migrates } = design;
  const hasFactors = dependence.kind !== "clayton";
  // Given the shared variables, the law is narrower the more loans there are, and narrowest under Clayton's.
  const step = !hasFactors ? 0.05 : sectors.some(({ copies }) => copies > 1) ? 0.3 : 0.6;
  const nodes = sharedNodes(dependence, step);
  const grid = gridOf(design);
  const given = sectors.map((sector) => sectorLaws(sector, migrates, grid, conditionalOf(dependence, nodes)));
  const commonNodes = hasFactors && correlation > 0 ? scoresBy(step).map((z) => [step * normalPdf(z), z]) : [[1, 0]];
  const [slope, ownSd] = [correlation ** 0.5, (1 - correlation) ** 0.5];
  const weightOf = (factor, common) => (FACTOR_STEP * normalPdf((factor - slope * common) / ownSd)) / ownSd;

  const givenShared = (shared) => {
    const byFactor = given.map((lawAt) => (hasFactors ? FACTORS : [0]).map((factor) => lawAt(shared, factor)));
    const givenCommon = (common) => {
      const weights = hasFactors ? FACTORS.map((factor) => weightOf(factor, common)) : [1];
      const total = weights.reduce((a, b) => a + b);
      const shares = weights.map((weight) => (weight > 1e-12 ? weight / total : 0));
      return byFactor
        .map((laws, k) => repeated(mixed(laws.map((law, i) => [shares[i], law])), sectors[k].copies))
        .reduce(joined);
    };
    return mixed(overNodes(commonNodes, givenCommon));
  };
  const yearly = mixed(overNodes(nodes, givenShared));
  return grid.invert(joined(repeated(yearly, years), grid.lawOf("Certain", [[certainLoss, 1]])));
}
