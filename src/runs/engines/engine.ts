// The interface that every engine implements.
import type { RiskResult } from "../../models/result";
import type { Portfolio } from "../../portfolio/portfolio";
import type { RunContext } from "../context";
import type { RunSettings } from "../settings/table";

/** A way from a portfolio to its loss distribution. Reports, analyses and the command line do not know which one ran. */
export interface Engine {
  /** As a sentence names it. */
  readonly name: string;
  /** What `low` and `high` of its figures are: a 95% interval, bounds on the numerical error, or the value again. */
  readonly intervals: "sampling" | "numerical" | "none";
  /** Refuses what the engine cannot run, and gives a warning for each input that it would leave unused. */
  check(portfolio: Portfolio, settings: RunSettings): string[];
  /** The model in a few words. */
  describe(portfolio: Portfolio, settings: RunSettings): string;
  /** That of the result, without the wait. It changes with everything that reaches the model. */
  fingerprint(portfolio: Portfolio, settings: RunSettings): string;
  run(portfolio: Portfolio, settings: RunSettings, context: RunContext): Promise<RiskResult>;
}
