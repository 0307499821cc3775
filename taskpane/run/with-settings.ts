// Puts a run's settings into the pane's stored forms.
import { choicesOf } from "../../src/runs/input";
import type { RunSettings } from "../../src/runs/settings/table";
import type { Stored } from "../settings/stored";
import { copyKey } from "../sources";
import { formIdOf, textsOf } from "./run-fields";

/** What the pane stores once it has loaded a run's settings. Their answers go to the portfolio with this key. */
export function withSettings(stored: Stored, source: string, settings: RunSettings): Stored {
  const { engine, ratingPds } = settings;
  const choices = Object.fromEntries(
    Object.entries(choicesOf(settings)).filter(([name]) => name !== "needsRho" && name !== "ratingPds"),
  );
  return {
    ...stored,
    source,
    forms: { ...stored.forms, run: { ...stored.forms.run, engine }, [formIdOf(engine)]: textsOf(settings) },
    tables: { ...stored.tables, [source]: { choices, ratingTable: ratingPds && copyKey(ratingPds) } },
  };
}
