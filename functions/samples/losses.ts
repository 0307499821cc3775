// The worksheet function for the risk figures of a sample of losses.
import { InputError } from "../../src/core/input-error";
import { checkpoint } from "../../src/core/time-limit";
import { percentText } from "../../src/core/wording";
import { LossStatistics } from "../../src/models/monte-carlo/estimators/loss-statistics";
import { type Estimate, independentSample, INTERVAL_LEVEL } from "../../src/statistics/sample";
import { matrix, openFraction, readCell, real, singles } from "../cells/argument";
import { isBlank, isLabel, type ResultCell } from "../cells/cell";

const TOO_FEW = "too few losses";

/** Every number of the range. Blanks are passed over, and so is a first row or cell of labels. */
function readLosses(cells: unknown[][]): Float64Array {
  const argument = real(cells);
  const hasHeader = cells.length > 1 && cells[0].every(isLabel);
  const losses: number[] = [];
  for (let row = hasHeader ? 1 : 0; row < cells.length; row++) {
    for (let column = cells.length === 1 && isLabel(cells[0][0]) ? 1 : 0; column < cells[row].length; column++) {
      if (!isBlank(cells[row][column])) losses.push(readCell("losses", argument, row, column));
    }
  }
  if (losses.length >= 2) return Float64Array.from(losses);
  throw new InputError(`losses must hold at least 2 numbers, but holds ${losses.length}.`);
}

function line(name: string, { value, low, high }: Estimate): ResultCell[] {
  return [name, ...[value, low, high].map((figure) => (Number.isFinite(figure) ? figure : TOO_FEW))];
}

function tailLines(statistics: LossStatistics, confidence: number, suffix: string): ResultCell[][] {
  checkpoint();
  const valueAtRisk = statistics.valueAtRisk(confidence);
  const { es } = statistics.tailRisk(confidence);
  const limits = { low: valueAtRisk.low > -Infinity ? es.low : NaN, high: valueAtRisk.high < Infinity ? es.high : NaN };
  return [line(`VaR${suffix}`, valueAtRisk), line(`ES${suffix}`, { ...es, ...limits })];
}

/**
 * EL, SD, VaR and ES of a sample of losses, each with its confidence interval.
 * @customfunction LOSSES_STATS LOSSES.STATS
 * @param losses Independent, equally likely losses, in a range of any shape.
 * @param confidence Confidence level of VaR and ES, such as 99.9%. A range adds two rows for each further level.
 * @param level How often the intervals are to hold the truth; 95% if omitted.
 * @remarks Spills a header and four rows: the measure, its value, and the low and the high limit. The interval of VaR
 * holds for any law. The others rest on the central limit theorem, and that of ES needs about 50 losses beyond VaR. A
 * limit that the sample is too small for says so. Desktop Excel sends a blank cell as a loss of 0, so select only
 * the filled cells. Source: Wehrspohn (2002), II.C.
 * @example LOSSES.STATS({0;1;2;3;4}, 75%) gives "Measure"
 */
export function lossesStats(losses: unknown[][], confidence: unknown[][], level?: unknown[][]): unknown[][] {
  const levels = matrix("confidence", openFraction(confidence)).flat();
  const asked = singles({ level: openFraction(level, INTERVAL_LEVEL) });
  const statistics = new LossStatistics(independentSample(readLosses(losses)), asked.level);
  return [
    ["Measure", "Value", "Low", "High"],
    line("EL", statistics.mean().estimate),
    line("SD", statistics.sd()),
    ...levels.flatMap((one) => tailLines(statistics, one, levels.length > 1 ? ` ${percentText(one)}` : "")),
  ];
}
