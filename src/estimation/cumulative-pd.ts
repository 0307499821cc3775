// The cumulative PD under CreditPortfolioView, 1 − Π (1 − PDₜ). The years' PDs are dependent, so its law is simulated.
import { InputError } from "../core/input-error";
import { checkpoint } from "../core/time-limit";
import { logistic } from "../models/asymptotic/logit";
import { matrixRoot } from "../numerics/correlation";
import { PURPOSE, Stream } from "../numerics/random/stream";
import { sampleQuantile } from "../statistics/sample-quantile";
import { forecastPds, type FutureLogits, type PdForecast } from "./portfolio-view";

const PATHS = 100_000;
const SEED = 1;
/** Leaves 100 paths beyond the quantile. */
const HIGHEST_CONFIDENCE = 0.999;

interface SimulatedYear {
  /** The cumulative PD on each path. */
  readonly cumulative: Float32Array;
  /** Sums over the paths: of the year's PD, and of that PD times the share that has survived until then. */
  pds: number;
  defaults: number;
}

function simulateYears({ means, covariance }: FutureLogits): SimulatedYear[] {
  const root = matrixRoot(covariance).map((row) => Float64Array.from(row));
  const scores = new Float64Array(root[0].length);
  const years = means.map(() => ({ cumulative: new Float32Array(PATHS), pds: 0, defaults: 0 }));
  const stream = new Stream().restart(SEED, 0, PURPOSE.scenario, 0);
  for (let path = 0; path < PATHS; path++) {
    if (path % 256 === 0) checkpoint();
    stream.fillNormals(scores, 0, scores.length);
    for (let t = 0, defaulted = 0; t < years.length; t++) {
      let logit = means[t];
      for (let k = 0; k < scores.length; k++) logit += root[t][k] * scores[k];
      const pd = logistic(logit);
      years[t].pds += pd;
      years[t].defaults += (1 - defaulted) * pd;
      years[t].cumulative[path] = defaulted += (1 - defaulted) * pd;
    }
  }
  return years;
}

/**
 * The mean and a quantile of the cumulative PD to the end of each year. The first year is exact. A later one adds its
 * exact mean PD times the simulated share that is left to default, which removes most of the mean's sampling error.
 */
export function forecastCumulativePds(logits: FutureLogits, confidence: number): PdForecast[] {
  if (Math.max(confidence, 1 - confidence) > HIGHEST_CONFIDENCE) {
    throw new InputError(`confidence is ${confidence}, but must be from 0.001 to 0.999 for a cumulative PD.`);
  }
  const yearly = forecastPds(logits, confidence);
  let { mean, quantile } = yearly[0];
  return simulateYears(logits).map(({ cumulative, pds, defaults }, t) => {
    if (t > 0) {
      checkpoint();
      mean = Math.min(1, mean + (pds > 0 ? (yearly[t].mean * defaults) / pds : 0));
      quantile = Math.max(quantile, sampleQuantile(cumulative.sort(), confidence));
    }
    return { mean, quantile };
  });
}
