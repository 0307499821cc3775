const THRESHOLD_EUROS = 2_500_000;
const [BELOW, ABOVE] = [0.7619, 0.85];

/** The EU's supporting factor on RWA (Regulation 575/2013, Article 501), for what the connected group owes in euros. */
export function smeFactor(totalOwed: number): number {
  return totalOwed <= THRESHOLD_EUROS ? BELOW : ABOVE - ((ABOVE - BELOW) * THRESHOLD_EUROS) / totalOwed;
}
