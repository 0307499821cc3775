// Applies a scenario's changes to a book. The order of the table's rows does not matter: the sector correlation comes
// first, then downgrades, macro variables, multiples, and last the factor shocks.
import { InputError } from "../../core/input-error";
import { counted } from "../../import/cells/cell-text";
import { isFrailty } from "../../models/monte-carlo/settings";
import { factorNames, type Portfolio } from "../../portfolio/portfolio";
import { modelOf } from "../../runs/engines/simulation";
import { needsRho, type RunInput } from "../../runs/input";
import type { RunSettings } from "../../runs/settings/table";
import { corporateCorrelation, rhoFollowsPd } from "../book-rules";
import type { Book } from "../run-together";
import { checkLaterYears } from "./later-years";
import { downgraded, underFactorShocks, underMacroChanges } from "./pd-changes";
import { type ChangeName, rowsIn, type Sensitivity, type StressChange } from "./scenario";

export interface StressedBook extends Book {
  readonly warnings: readonly string[];
}

/** No beta law reaches the largest standard deviation that its mean allows, so a stressed one stays this far below it. */
const BELOW_LARGEST_SD = 0.999;

function withSectorCorrelation({ portfolio, settings }: Book, changes: readonly StressChange[]): RunSettings {
  if (changes.length === 0) return settings;
  if (isFrailty(modelOf(settings).dependence))
    throw new InputError("The sector correlation cannot be stressed, because this copula has only one factor.");
  if (factorNames(portfolio).length < 2) {
    throw new InputError("The sector correlation cannot be stressed, because the portfolio has only one factor.");
  }
  if (changes.length > 1 || changes[0].segment !== undefined) {
    throw new InputError("The sector correlation is one value for all sectors. Give it once, with no segment.");
  }
  return { ...settings, sectorCorrelation: changes[0].value, correlationMatrix: undefined };
}

function multiplied(portfolio: Portfolio, values: Float64Array, changes: readonly StressChange[]): Float64Array {
  return changes.reduce((before, change) => {
    const reaches = rowsIn(portfolio, change);
    return before.map((value, row) => (reaches(row) ? value * change.value : value));
  }, values);
}

/** Segments are those of the base throughout, so a loan that is downgraded stays in the segment of its old rating. */
export function stressedBook(
  input: RunInput,
  changes: readonly StressChange[],
  sensitivities: readonly Sensitivity[] = [],
): StressedBook {
  const base = input.portfolio;
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  const named = (name: ChangeName): StressChange[] => changes.filter(({ change }) => change === name);
  const times = (name: ChangeName, values: Float64Array): Float64Array => multiplied(base, values, named(name));
  function capped(name: string, values: Float64Array): Float64Array {
    const count = values.filter((value) => value > 1).length;
    if (count > 0) warn(`${name} would pass 100% in ${counted(count, "row")}, and is held there.`);
    return values.map((value) => Math.min(1, value));
  }

  const usesRho = base.rho && needsRho((name) => input.settings[name]);
  if (!usesRho && named("rho times").length + named("factor").length > 0) {
    throw new InputError("This model uses no asset correlation, so neither it nor a factor can be stressed.");
  }
  checkLaterYears(input, changes);
  if (named("lgd times").length > 0 && input.settings.transitions && base.ratingValues) {
    warn("Where the portfolio gives a row's value in default, its LGD is not used, so the stress passes it by.");
  }
  const settings = withSectorCorrelation(input, named("sector correlation"));
  const { rating, pd: rated } = downgraded(input, named("notches down"), warn);
  const scaled = times("pd times", underMacroChanges({ ...base, pd: rated }, named("macro"), sensitivities, warn));
  const pd = capped(
    "PD",
    scaled.map((value, row) => (base.pd[row] === 1 ? 1 : value)),
  );
  const lgd = capped("LGD", times("lgd times", base.lgd));
  const rho = rhoFollowsPd(input) ? pd.map(corporateCorrelation) : base.rho;
  const { ratingValues } = base;
  const portfolio = {
    ...base,
    exposure: times("exposure times", base.exposure),
    pd,
    lgd,
    lgdSd: base.lgdSd?.map((sd, row) =>
      lgd[row] === base.lgd[row] ? sd : Math.min(sd, BELOW_LARGEST_SD * Math.sqrt(lgd[row] * (1 - lgd[row]))),
    ),
    rho: rho && capped("Asset correlation", times("rho times", rho)),
    ratingValues: ratingValues && {
      ...ratingValues,
      columns: ratingValues.columns.map((values) => times("exposure times", values)),
    },
  };
  const shocked = underFactorShocks({ portfolio, settings }, named("factor"), warn);
  return { portfolio: { ...portfolio, pd: shocked, rating }, settings, warnings };
}
