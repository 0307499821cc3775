// The output floor, which holds a bank's modelled RWA to a share of the standardised figure.
import { figure, inYear, type Regime } from "./regimes";

/** 0 before the regime's first year. */
export function floorShare(year: number, regime: Regime): number {
  return inYear(figure(regime, "outputFloor"), year);
}

/** With no transitional cap, and without the UK's adjustment for provisions. */
export function flooredRwa(modelled: number, standardised: number, year: number, regime: Regime): number {
  return Math.max(modelled, floorShare(year, regime) * standardised);
}
