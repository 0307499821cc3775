// Where a run's work is done. The models hold no threads: they ask for them through this interface.
import { fitTo } from "../models/creditrisk-plus/moment-matching";
import { analyse } from "../models/creditrisk-plus/portfolio-risk";
import { exactRisk } from "../models/exact/risk";
import type { SimulationContext } from "../models/monte-carlo/executor";

/** The long calculations that a worker can do in one call. Their arguments and results are plain data. */
export const CALCULATIONS = { exact: exactRisk, creditRiskPlus: analyse, matchMoments: fitTo };

type Calculations = Readonly<Record<string, (...args: never[]) => unknown>>;

/** Does one of the calculations in a worker, where it can be cancelled. */
export type Calculate<Known extends Calculations> = <Name extends keyof Known>(
  name: Name,
  ...args: Parameters<Known[Name]>
) => Promise<ReturnType<Known[Name]>>;

export interface RunContext extends SimulationContext {
  readonly calculate: Calculate<typeof CALCULATIONS>;
}

/** The context of one stage of a longer job, which fills the progress bar from `from` to `to`. */
export function partOf<Context extends SimulationContext>(
  context: Context,
  from: number,
  to: number,
  stage?: string,
): Context {
  const onProgress = (done: number, own: string): void => context.onProgress?.(from + (to - from) * done, stage ?? own);
  return { ...context, onProgress };
}
