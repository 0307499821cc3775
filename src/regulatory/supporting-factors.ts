// The EU's factors on the RWA of loans to SMEs and to infrastructure. They hold under IRB and the standardised approach.
import { figure, type Regime } from "./regimes";

/** For what the connected group owes in euros, less loans on residential property. 1 in a regime without the factor. */
export function smeFactor(totalOwed: number, regime: Regime = "eu"): number {
  const terms = figure(regime, "smeFactor");
  if (!terms) return 1;
  const { threshold, below, above } = terms;
  return totalOwed <= threshold ? below : above - ((above - below) * threshold) / totalOwed;
}

/** `smeOwes` is null for a borrower that is no SME. The caller leaves out loans in default and for land development. */
export function supportingFactor(smeOwes: number | null, isInfrastructure: boolean, regime: Regime): number {
  const sme = smeOwes === null ? 1 : smeFactor(smeOwes, regime);
  const infrastructure = (isInfrastructure && figure(regime, "infrastructureFactor")) || 1;
  const takesBoth = sme < 1 && infrastructure < 1 && figure(regime, "bothFactors");
  return takesBoth ? sme * infrastructure : Math.min(sme, infrastructure);
}
