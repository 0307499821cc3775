// Refuses a stress on the PDs that the model would not carry into every year of its horizon.
import { InputError } from "../../core/input-error";
import { unscalableRows } from "../../models/monte-carlo/model/pd-curves";
import { listed } from "../../portfolio/names";
import type { Book } from "../run-together";
import { type ChangeName, rowsIn, type StressChange } from "./scenario";

/** The changes that move a row's PD and leave its rating. */
const ON_PD_ALONE: readonly ChangeName[] = ["pd times", "macro", "factor"];

export function checkLaterYears({ portfolio, settings }: Book, changes: readonly StressChange[]): void {
  const { family, macroPds, transitions, pdCurves, years } = settings;
  const onPds = changes.filter(({ change }) => ON_PD_ALONE.includes(change));
  const hasDowngrade = changes.some(({ change }) => change === "notches down");
  if (family === "cpv" && macroPds === "segment" && (onPds.length > 0 || hasDowngrade)) {
    throw new InputError(
      "The rows take the PDs of their sectors, so their own cannot be stressed. Give the macro factors a starting state instead.",
    );
  }
  if (onPds.length === 0 || years <= 1) return;
  if (transitions) {
    throw new InputError(
      "With migration over several years, a stressed PD would end as soon as a loan changes its rating. Downgrade the loans, or run with a stressed transition matrix.",
    );
  }
  if (!pdCurves) return;
  // A shock to one factor reaches other rows through the correlations.
  const reaches = onPds.map((change) => (change.change === "factor" ? () => true : rowsIn(portfolio, change)));
  const isUnscalable = unscalableRows(portfolio, pdCurves);
  const missed = portfolio.id.filter((_, row) => isUnscalable[row] && reaches.some((reach) => reach(row)));
  if (missed.length === 0) return;
  throw new InputError(
    `The PD curve of ${listed(missed)} is 0 at one year, so a stress cannot scale it. Give that curve a PD above 0 there.`,
  );
}
