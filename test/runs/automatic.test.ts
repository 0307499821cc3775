import { runReport } from "../../reports/run/run-report";
import { exactly } from "../../src/models/result";
import { crossCheck } from "../../src/runs/cross-check";
import { runJson } from "../../src/runs/json";
import { runEngine } from "../../src/runs/run";
import { jobContext } from "../../workers/context";
import { gridOf, inputOf, runOf } from "../support/runs";

const LINKS = { links: [{ from: "L0", to: "L1", probability: 0.5 }], scenarios: 500 };

test("Automatic takes the exact engine where the model allows, and says so", async () => {
  const [automatic, exact] = [await runOf(inputOf()), await runOf(inputOf({ engine: "exact" }))];
  expect(automatic.result).toEqual(exact.result);
  expect(runJson(automatic)).toMatchObject({
    engine: "exact",
    scenarios: 0,
    reason: expect.stringMatching(/exact engine/),
  });
  expect(runJson(exact)).not.toHaveProperty("reason");
});

test("otherwise it simulates, and the exact engine refuses the model and does not run without a part of it", async () => {
  const automatic = await runOf(inputOf(LINKS));
  expect(automatic.result).toEqual((await runOf(inputOf({ ...LINKS, engine: "simulation" }))).result);
  expect(automatic.reason).toMatch(/chose the simulation.*contagion/);
  expect(gridOf(runReport(automatic)).cells.flat().join(" ")).toContain(automatic.reason);
  await expect(runOf(inputOf({ ...LINKS, engine: "exact" }))).rejects.toThrow(/does not cover contagion/);
});

test("it also simulates where the accuracy cannot be reached", async () => {
  const context = { ...jobContext(), calculate: async () => ({ unreached: "the book is too lumpy" }) };
  const run = await runEngine(inputOf({ scenarios: 500 }), context);
  expect(run).toMatchObject({ engine: "simulation", reason: expect.stringMatching(/accuracy.*too lumpy/) });
  await expect(runEngine(inputOf({ engine: "exact" }), context)).rejects.toThrow(/too lumpy/);
});

test("the check against the simulation passes on a real run, and stands in its report", async () => {
  const run = await runOf(inputOf({ crossCheck: true }));
  expect(run.crossCheck).toMatchObject({ agrees: true, scenarios: 100_000 });
  expect(gridOf(runReport(run)).cells.filter((row) => row[5] === "Yes")).toHaveLength(6);
});

test("the check names a figure that is out by more than chance", () => {
  const result = (es, estimate) => ({
    el: estimate(1),
    sd: estimate(2),
    tail: [{ confidence: 0.99, var: estimate(8), es: estimate(es) }],
  });
  const sampled = (value) => ({ value, low: value - 0.1, high: value + 0.1 });
  expect(crossCheck(result(10, exactly), result(10.15, sampled)).agrees).toBe(true);
  expect(crossCheck(result(10, exactly), result(10.2, sampled))).toMatchObject({
    agrees: false,
    verdict: expect.stringMatching(/in ES 99%\./),
  });
});
