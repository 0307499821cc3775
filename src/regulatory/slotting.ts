// The supervisory slotting of specialised lending (CRE33; Articles 153(5) and 158(6)).
import { InputError } from "../core/input-error";
import { figure, type Regime } from "./regimes";
import { type Slot, SLOTS } from "./rules/rulebook";

export interface SlottedExposure {
  readonly category: Slot;
  /** Less than 2.5 years are left, and the regime's option is taken. */
  readonly preferential: boolean;
  readonly hvcre: boolean;
  readonly regime: Regime;
}

/** The risk weight, or the expected loss as a share of the exposure. */
export function slotting({ category, preferential, hvcre, regime }: SlottedExposure, wanted: "rw" | "el"): number {
  const table = figure(regime, hvcre ? "hvcreSlotting" : "slotting");
  if (!table) throw new InputError(`hvcre is TRUE, but the regime ${regime} has no slotting table for that class.`);
  const row = preferential ? table[wanted === "rw" ? "preferentialRw" : "preferentialEl"] : table[wanted];
  return row[SLOTS.indexOf(category)];
}
