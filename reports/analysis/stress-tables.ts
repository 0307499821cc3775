// The tables of a stress test as they are read, so that a report's record can be copied out and run again.
import type { Scope, Sensitivity, StressScenario } from "../../src/analysis/stress/scenario";
import type { Column, Table } from "../sheet";

function scopeColumns(lines: readonly Scope[]): Column[] {
  return (["column", "segment"] as const).map((header) => ({
    header,
    values: lines.map((line) => line[header] ?? null),
  }));
}

export function scenarioTable(scenarios: readonly StressScenario[]): Table {
  const lines = scenarios.flatMap(({ name, changes }) => changes.map((change) => ({ name, ...change })));
  return {
    columns: [
      { header: "scenario", values: lines.map(({ name }) => name) },
      { header: "change", values: lines.map(({ change, variable }) => (variable ? `${change} ${variable}` : change)) },
      { header: "value", values: lines.map(({ value }) => value), format: "General" },
      ...scopeColumns(lines),
    ],
  };
}

export function sensitivityTable(lines: readonly Sensitivity[]): Table {
  return {
    columns: [
      { header: "variable", values: lines.map(({ variable }) => variable) },
      { header: "link", values: lines.map(({ link }) => link) },
      { header: "coefficient", values: lines.map(({ coefficient }) => coefficient), format: "General" },
      ...scopeColumns(lines),
    ],
  };
}
