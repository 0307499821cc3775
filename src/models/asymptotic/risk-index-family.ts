// The families of the risk index (normal, t, NIG, generalised hyperbolic, finite mixture) and checks on their
// parameters.
import { type Domain, FRACTION, hintFor, POSITIVE } from "../../core/domain";
import { InputError } from "../../core/input-error";
import { rounded } from "../../core/wording";
import { sum } from "../../numerics/sums";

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

/** With fewer degrees of freedom the variance spreads over more than doubles can hold. */
const LEAST_NU = 0.1;
const MAX_MIXTURE_ROWS = 1000;
/** Lets 0.333333 stand for a third. The probabilities are rescaled to a sum of 1. */
const SUM_TOLERANCE = 1.5e-6;

const NU: Domain = { allowed: `a number from ${LEAST_NU} up`, holds: (x) => x >= LEAST_NU && x < Infinity };
const LAMBDA: Domain = { allowed: "a number from -1e15 to 1e15", holds: (x) => Math.abs(x) <= 1e15 };
const SHAPE: Domain = { allowed: "a number from 1e-50 to 1e50", holds: (x) => x >= 1e-50 && x <= 1e50 };

function checked(name: string, value: number | undefined, domain: Domain): number {
  if (value !== undefined && domain.holds(value)) return value;
  const found = value === undefined ? "missing" : String(value);
  throw new InputError(
    `${name} in parameters is ${found}, but must be ${domain.allowed}.${hintFor(domain, value ?? NaN)}`,
  );
}

function mixture(values: readonly number[]): RiskIndexFamily {
  if (values.length === 0 || values.length % 2 === 1 || values.length > 2 * MAX_MIXTURE_ROWS) {
    throw new InputError(`parameters of a mixture must be 1 to ${MAX_MIXTURE_ROWS} rows of variance and probability.`);
  }
  const variances: number[] = [];
  const probabilities: number[] = [];
  for (let row = 1; row <= values.length / 2; row++) {
    const [variance, probability] = values.slice(2 * row - 2, 2 * row);
    if (variance === 0 && probability === 0) continue;
    variances.push(checked(`The variance of component ${row}`, variance, POSITIVE));
    probabilities.push(checked(`The probability of component ${row}`, probability, FRACTION));
  }
  const total = sum(probabilities);
  if (Math.abs(total - 1) <= SUM_TOLERANCE) return { family: "mixture", variances, probabilities };
  throw new InputError(`The probabilities in parameters sum to ${rounded(total, 12)}, but must sum to 1.`);
}

/** α = 0 is the t law, and δ = 0 the variance-gamma law. */
function hyperbolic([givenLambda, alpha, delta]: readonly number[]): RiskIndexFamily {
  const lambda = checked("λ", givenLambda, LAMBDA);
  return {
    family: "gh",
    lambda,
    alpha: alpha === 0 && lambda <= -LEAST_NU / 2 ? 0 : checked("α", alpha, SHAPE),
    delta: delta === 0 && lambda >= LEAST_NU / 2 ? 0 : checked("δ", delta, SHAPE),
  };
}

/**
 * The family with these parameters, or an InputError: t (ν), nig (α, δ), gh (λ, α, δ), mixture (variance, probability,
 * variance, probability, …). Zeros after the last parameter are passed over, as Excel sends them for blank cells.
 */
export function checkedFamily(family: FamilyName, values: readonly number[]): RiskIndexFamily {
  if (family === "mixture") return mixture(values);
  const names = { normal: [], t: ["ν"], nig: ["α", "δ"], gh: ["λ", "α", "δ"] }[family];
  const extra = values.slice(names.length).find((value) => value !== 0);
  if (extra !== undefined) {
    const takes = family === "normal" ? "none. Is it the LGD, in the wrong place?" : `only ${names.join(", ")}.`;
    throw new InputError(`parameters holds ${extra}, but the family ${family} takes ${takes}`);
  }
  switch (family) {
    case "normal":
      return { family };
    case "t":
      return { family, nu: checked("ν (the degrees of freedom)", values[0], NU) };
    case "nig":
      return { family, alpha: checked("α", values[0], SHAPE), delta: checked("δ", values[1], SHAPE) };
    case "gh":
      return hyperbolic(values);
  }
}
