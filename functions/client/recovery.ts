// Worksheet functions for a beta-distributed LGD or recovery.
import { InputError } from "../../src/core/input-error";
import { betaLaw, betaShape } from "../../src/models/asymptotic/beta";
import { pooledRecovery } from "../../src/single-name/recovery";
import { fraction, nonNegative, real } from "../cells/argument";
import { elementwise } from "../cells/elementwise";
import { rowPerCase } from "../cells/row-per-case";
import { portfolioRows } from "../cells/rows";

/**
 * Quantile of a beta-distributed LGD or recovery with the given mean and standard deviation.
 * @customfunction BETA_LGD BETA.LGD
 * @param probability Probability of a lower value, such as 90%.
 * @param mean Mean LGD.
 * @param sd Standard deviation of the LGD.
 * @param min Lower bound; 0 if omitted.
 * @param max Upper bound; 1 if omitted.
 * @remarks The sd can be at most √((mean − min)(max − mean)), where only the two bounds are left. An sd of 0 gives the
 * mean. Source: Wehrspohn (2002), I.D.2.
 * @example BETA.LGD(90%, 45%, 25%) gives 0.803646
 */
export function betaLgd(
  probability: unknown[][],
  mean: unknown[][],
  sd: unknown[][],
  min?: unknown[][],
  max?: unknown[][],
): unknown[][] {
  return elementwise(
    { probability: fraction(probability), mean: real(mean), sd: nonNegative(sd), min: real(min, 0), max: real(max, 1) },
    (law) => betaLaw(law).quantile(law.probability),
  );
}

/**
 * Probability that a beta-distributed LGD or recovery is at most the given value.
 * @customfunction BETA_CDF BETA.CDF
 * @param lgd The value, such as 60%.
 * @param mean Mean LGD.
 * @param sd Standard deviation of the LGD.
 * @param min Lower bound; 0 if omitted.
 * @param max Upper bound; 1 if omitted.
 * @remarks The inverse of BETA.LGD. It is 0 below min and 1 from max on. Source: Wehrspohn (2002), I.D.2.
 * @example BETA.CDF(60%, 45%, 25%) gives 0.697997
 */
export function betaCdf(
  lgd: unknown[][],
  mean: unknown[][],
  sd: unknown[][],
  min?: unknown[][],
  max?: unknown[][],
): unknown[][] {
  return elementwise(
    { lgd: real(lgd), mean: real(mean), sd: nonNegative(sd), min: real(min, 0), max: real(max, 1) },
    (law) => betaLaw(law).cdf(law.lgd),
  );
}

/**
 * Shape parameters of the beta law with the given mean and standard deviation, as a row: alpha, beta.
 * @customfunction BETA_FIT BETA.FIT
 * @param mean Mean LGD.
 * @param sd Standard deviation of the LGD.
 * @param min Lower bound; 0 if omitted.
 * @param max Upper bound; 1 if omitted.
 * @remarks The method of moments. The result suits Excel's BETA.DIST and BETA.INV. Ranges give a row for each element.
 * Source: Wehrspohn (2002), I.D.2.
 * @example BETA.FIT(45%, 25%) gives 1.332
 */
export function betaFit(mean: unknown[][], sd: unknown[][], min?: unknown[][], max?: unknown[][]): unknown[][] {
  return rowPerCase({ mean: real(mean), sd: nonNegative(sd), min: real(min, 0), max: real(max, 1) }, (moments) => {
    const { alpha, beta } = betaShape(moments);
    return [alpha, beta];
  });
}

/**
 * LGD or recovery of one client's facilities taken together, as a row: mean, standard deviation.
 * @customfunction BETA_POOL BETA.POOL
 * @param exposure Exposure of each facility.
 * @param mean Mean LGD or recovery of each facility.
 * @param sd Its standard deviation.
 * @remarks The facilities are taken to recover well or badly together, so both figures are exposure-weighted averages.
 * Rows with no exposure are passed over. Source: Wehrspohn (2002), I.D.2.
 * @example BETA.POOL({600;400}, {30%;60%}, {20%;25%}) gives 0.42
 */
export function betaPool(exposure: unknown[][], mean: unknown[][], sd: unknown[][]): unknown[][] {
  const { columns, positions } = portfolioRows({
    exposure: nonNegative(exposure),
    mean: fraction(mean),
    sd: fraction(sd),
  });
  const impossible = columns.sd.findIndex((value, i) => value ** 2 > columns.mean[i] * (1 - columns.mean[i]) + 1e-14);
  if (impossible >= 0) {
    const found = `sd in row ${positions[impossible] + 1} is ${columns.sd[impossible]}`;
    throw new InputError(
      `${found}, but must be at most √(mean · (1 − mean)), for a mean of ${columns.mean[impossible]}.`,
    );
  }
  const pooled = pooledRecovery(columns);
  return [[pooled.mean, pooled.sd]];
}
