// A seeded generator of small books that are hard to simulate, and that combine the parts of the model. `designOf` makes
// a book's description, from which `inputsOf` makes the simulation's input and awkward-laws.ts its exact law.
import { seeded } from "../../support/random";
import { lookup, matrix, times } from "./books";

/** The moves from rating B, which every loan has. */
export const MOVES = { up: 0.05, down: 0.1, pd: 0.01 };
export const MEAN_LGD = 0.5;

function dependenceOf({ uniform }) {
  const kind = uniform();
  if (kind < 0.5) return { kind: "asset-value", index: { family: "normal" } };
  if (kind < 0.8) return { kind: "asset-value", index: { family: "t", nu: 4 + Math.floor(8 * uniform()) } };
  return kind < 0.9 ? { kind: "gamma", sectorSd: 0.5 + uniform() } : { kind: "clayton", theta: 0.02 + 0.3 * uniform() };
}

/**
 * A sector has loans, which may be pools or clients with two facilities, and may have a country. It may also have a
 * giant, which its first loan or the country brings down. `copies` sectors are alike.
 */
function sectorOf({ uniform }, name, { copies, unit, lgdSd, hasOpposites }) {
  const whole = (most) => Math.ceil(most * uniform());
  const rho = 0.05 + 0.65 * uniform();
  const countryPd = uniform() < 0.4 ? 0.03 * 0.01 ** uniform() : 0;
  const loanOf = (id, loss, pd, loans) => ({
    id: `${name}${id}`,
    loss,
    pd,
    loans,
    rho,
    lgdSd,
    weight: hasOpposites && uniform() < 0.25 ? -1 : 1,
    passThrough: countryPd > 0 && uniform() < 0.6 ? 1e-3 ** uniform() : 0,
    isSplit: loans === 1 && uniform() < 0.25,
  });
  const hasGiant = copies === 1 && uniform() < 0.5;
  const loans = times(whole(3), (i) => {
    const size = uniform() < 0.4 && !(hasGiant && i === 0) ? 1 + whole(copies > 1 ? 5 : lgdSd ? 4 : 14) : 1;
    return loanOf(i, unit * whole(copies > 1 || lgdSd ? 3 : 10), 0.05 * 0.003 ** uniform(), size);
  });
  if (!hasGiant) return { copies, countryPd, loans };
  const giant = loanOf("Giant", Math.ceil(30 * 10 ** uniform()), uniform() < 0.4 ? 0 : 2e-3 * 1e-3 ** uniform(), 1);
  return { copies, countryPd, loans, giant, transmission: uniform() < 0.7 ? 1e-3 ** uniform() : 0 };
}

export function designOf(seed) {
  const random = seeded(seed);
  const { uniform } = random;
  const dependence = dependenceOf(random);
  const isLatent = dependence.kind === "asset-value";
  const hasMany = uniform() < 0.3;
  // Random LGDs are rounded to whole losses in the exact law, so those books count in larger units.
  const lgdSd = !hasMany && uniform() < 0.4 ? 0.15 + 0.15 * uniform() : 0;
  const shape = { copies: 1, unit: lgdSd ? 10 : 1, lgdSd, hasOpposites: isLatent };
  const sectors = times(hasMany ? 1 : 1 + Math.floor(3 * uniform()), (k) => sectorOf(random, "ABC"[k], shape));
  for (const name of hasMany ? "DE" : "")
    sectors.push(sectorOf(random, name, { ...shape, copies: 10 + Math.floor(13 * uniform()) }));
  // Many sectors need fine steps in each variable that they share, so they have only one.
  const mayCorrelate = !hasMany || dependence.index?.family !== "t";
  const [horizon, certain] = [uniform(), uniform()];
  return {
    dependence,
    sectors,
    correlation: mayCorrelate && uniform() < 0.5 ? 0.7 * uniform() : 0,
    certainLoss: certain < 0.3 ? 20 : 0,
    years: horizon < 0.2 ? 2 : 1,
    migrates: isLatent && horizon >= 0.2 && horizon < 0.5,
    lgdFactorSd: horizon >= 0.8 ? 0.1 + 0.3 * uniform() : 0,
  };
}

/** What a loan loses when it moves up to A, and down to C. */
export const migrationLosses = ({ loss }) => [-Math.ceil(loss / 50), Math.ceil(loss / 5)];

/** The rows and the model. A row's `part` names its loan in the design, and `share` is its multiple of that loan. */
export function inputsOf({ dependence, sectors, correlation, certainLoss, years, migrates, lgdFactorSd }) {
  const [rows, links, countries] = [[], [], {}];
  const factors = sectors.flatMap(({ copies }, k) => times(copies, (copy) => `F${k}.${copy}`));
  const add = (loan, factor) => {
    const { id, loss, pd, rho, loans, lgdSd, weight, passThrough, isSplit } = loan;
    for (const [i, share] of (isSplit ? [0.25, 0.75] : [loans]).entries()) {
      const exposure = (share * loss) / MEAN_LGD;
      const [A, C] = migrationLosses(loan).map((lost) => exposure - share * lost);
      rows.push({
        id: `${factor} ${id}${isSplit ? `.${i}` : ""}`,
        client: isSplit ? `${factor} ${id}` : "",
        ...{ part: id, share, exposure, lgd: MEAN_LGD, lgdSd, pd, rho, loans },
        ...{ country: passThrough > 0 ? factor : "", passThrough: passThrough || 1 },
        factorWeights: Object.fromEntries(factors.map((name) => [name, name === factor ? weight : 0])),
        ...(migrates && { rating: pd === 1 ? "D" : "B", ratingValues: { A, B: exposure, C } }),
      });
    }
    return rows.at(-1).id;
  };
  sectors.forEach(({ copies, countryPd, loans, giant, transmission }, k) => {
    for (const factor of times(copies, (copy) => `F${k}.${copy}`)) {
      const [from] = loans.map((loan) => add(loan, factor));
      const to = giant && add(giant, factor);
      if (transmission) links.push({ from, to, probability: transmission });
      if (rows.some(({ country }) => country === factor)) countries[factor] = countryPd;
    }
  });
  const certain = { id: "Certain", loss: certainLoss, pd: 1, rho: 0, loans: 1, lgdSd: 0, weight: 1 };
  if (certainLoss > 0) add(certain, factors[0]);

  const { up, down, pd } = MOVES;
  const transitions = matrix(
    ["A", "B", "C", "D"],
    [
      [0.9, 0.09, 0.009, 0.001],
      [up, 1 - up - down - pd, down, pd],
      [0, 0.1, 0.8, 0.1],
      [0, 0, 0, 1],
    ],
  );
  const model = {
    dependence,
    sectorCorrelation: correlation,
    contagion: links.length > 0 ? { links } : undefined,
    countries: Object.keys(countries).length > 0 ? { pd: lookup(countries) } : undefined,
    horizon: years > 1 ? { years, book: "renewing" } : undefined,
    migration: migrates ? { transitions } : undefined,
    lgdFactor: lgdFactorSd > 0 ? { sd: lgdFactorSd } : undefined,
  };
  return { rows, model };
}
