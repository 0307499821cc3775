/**
 * The law of an obligor's risk index √w · Z, named by the law of the variance w (Wehrspohn 2003).
 * Plain data, so that it can be stored and sent to a worker.
 */
export type RiskIndexFamily =
  | { readonly family: "normal" }
  | { readonly family: "t"; readonly nu: number }
  | { readonly family: "nig"; readonly alpha: number; readonly delta: number }
  | { readonly family: "gh"; readonly lambda: number; readonly alpha: number; readonly delta: number }
  | { readonly family: "mixture"; readonly variances: readonly number[]; readonly probabilities: readonly number[] };

export const FAMILY_NAMES = ["normal", "t", "nig", "gh", "mixture"] as const;
export type FamilyName = (typeof FAMILY_NAMES)[number];
