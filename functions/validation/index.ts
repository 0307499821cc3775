export * from "./backtests";
