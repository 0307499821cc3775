// Credit conversion factors, which turn undrawn and other off-balance-sheet amounts into exposure.
import { figure, inYear, type Regime } from "./regimes";
import type { OffBalanceItem } from "./rules/rulebook";

/** The same under the standardised and the foundation approach. With no year, any phase-in is over. */
export function conversionFactor(item: OffBalanceItem, regime: Regime, year = Infinity): number {
  if (item === "cancellable") return inYear(figure(regime, "cancellableFactor"), year);
  return figure(regime, "conversionFactors")[item];
}
