// The package's public interface. Everything exported here is promised to users.
export { call, type CallArgument, type CallResult, type CellError } from "../functions/call";
export type { Problem, Question, Reading, Tally } from "../src/import/reading";
export type { Portfolio } from "../src/portfolio/portfolio";
export type { RunJson as RunResult } from "../src/runs/json";
export type { SettingsFile as Settings } from "../src/runs/settings/file";
export type { Estimate } from "../src/statistics/sample";
export type { MovementJson as CompareResult, StressJson as StressResult } from "../src/analysis/json";
export { compare, type EarlierRun, stress, type Stresses, type TableSource } from "./analysis";
export type { CapitalRequest as CapitalChoices } from "../src/analysis/capital/capital";
export { capital, type CapitalResult } from "./capital";
export type { RunOptions } from "./options";
export { readPortfolio, run } from "./run";
export type { PortfolioSource } from "./source";
