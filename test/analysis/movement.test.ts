import { movementReport } from "../../reports/analysis/movement-report";
import { readRecord } from "../../reports/run/record";
import { movementJson } from "../../src/analysis/json";
import { movement } from "../../src/analysis/movement";
import { sum } from "../../src/numerics/sums";
import { runJson } from "../../src/runs/json";
import { jobContext } from "../../workers/context";
import { bookOf, BY_ENGINE, loansOf } from "../support/books";
import { expectClose } from "../support/close";
import { gridOf, runOf } from "../support/runs";

const ALL = loansOf(366)
  .map((loan, i) => ({ ...loan, client: `C${i % 183}` }))
  .map((loan, i, all) => ({ ...loan, pd: all[i % 183].pd }));
const BEFORE = ALL.slice(0, 360);
const edit = (loans, change) => loans.map((loan) => ({ ...loan, ...change(loan) }));

/** The books after each step, made by hand. */
const repaid = BEFORE.slice(5);
const drawn = edit(repaid, ({ id, exposure }) => ({ exposure: exposure * (id === "L20" ? 6 : 0.95) }));
const rated = edit(drawn, ({ sector, pd }) => sector === "Oil" && { pd: 2 * pd });
const valued = edit(rated, ({ sector, lgd }) => sector === "Homes" && { lgd: lgd + 0.1 });
const joined = edit(valued, ({ client }) => client === "C10" && { sector: "Oil", rho: 0.4, desk: "East" });
const AFTER = [...ALL.slice(360), ...joined].reverse();
const BY_HAND = [BEFORE, repaid, drawn, rated, valued, joined, AFTER];

const compare = (before, after, settings, later = settings) =>
  movement(bookOf(before, settings), bookOf(after, later), jobContext());

describe.each(Object.entries(BY_ENGINE))("by %s", (engine, chosen) => {
  const settings = { ...chosen, contributions: true, groupBy: ["desk"] };
  const isSampled = engine === "simulation";
  let result, json, runs;
  beforeAll(async () => {
    result = await compare(BEFORE, AFTER, settings);
    json = movementJson(result);
    runs = [];
    for (const loans of BY_HAND) runs.push(runJson(await runOf(bookOf(loans, settings))));
  });

  test("both ends are the runs' own, to the digit", () => {
    expect(json.before).toEqual({ ...runs[0], seconds: expect.any(Number) });
    expect(json.after).toEqual({ ...runs[6], seconds: expect.any(Number) });
    expect(json.rows).toEqual({ matched: 355, repaid: 5, new: 6 });
  });

  test("each step is the difference between two books made by hand", () => {
    expect(json.steps.map(({ cause }) => cause)).toEqual([
      "repaid",
      "exposure",
      "pd",
      "lgd",
      "correlation",
      "new",
      "model",
    ]);
    json.steps.slice(0, 6).forEach(({ el, capital }, i) => {
      expectClose(el, runs[i + 1].exactEl - runs[i].exactEl, 1e-9, 1e-9);
      const tolerance = (isSampled ? 0.05 : 1e-6) * runs[0].capital.value;
      expectClose(capital, runs[i + 1].capital.value - runs[i].capital.value, 0, tolerance);
    });
    if (!isSampled) expect(json.steps[6]).toEqual({ cause: "model", el: 0, capital: 0 });
  });

  test("the steps add up, in total, in each segment and across the segments", () => {
    expectClose(
      json.before.capital.value + sum(json.steps.map((step) => step.capital)),
      json.after.capital.value,
      1e-14,
    );
    for (const figure of ["el", "capital"]) {
      for (const { before, transfer, steps, after } of json.segments) {
        expectClose(before[figure] + transfer[figure] + sum(steps.map((step) => step[figure])), after[figure], 1e-12);
      }
      json.steps.forEach((step, i) =>
        expectClose(sum(json.segments.map(({ steps }) => steps[i][figure])), step[figure], 0, 1e-7),
      );
    }
  });

  test("a segment starts and ends at its figure in each run, though loans changed desks", () => {
    for (const [end, run] of Object.entries({ before: runs[0], after: runs[6] })) {
      for (const { segment, es, el } of run.contributions.segments) {
        expectClose(json.segments.find((one) => one.segment === segment)[end].capital, es.value - el, 1e-10);
      }
    }
    expect(json.segments.find(({ segment }) => segment === "East").transfer.capital).toBeGreaterThan(0);
    expect(json.movers[0].borrower).toBe("C20");
  });

  test("a cause that did not change has no step, and a small one is not lost in noise", async () => {
    const { steps, ends } = await compare(BEFORE, edit(BEFORE, ({ lgd }) => ({ lgd: lgd * 1.02 })).reverse(), chosen);
    expect(
      steps
        .slice(0, 6)
        .filter(({ el, capital }) => el || capital)
        .map(({ cause }) => cause),
    ).toEqual(["lgd"]);
    expectClose(steps[3].capital, 0.02 * ends[0].capital, 0.05);
  });

  test("a change of settings is the model's step", async () => {
    const { steps, ends, changedSettings } = await compare(BEFORE, BEFORE, chosen, {
      ...chosen,
      sectorCorrelation: 0.9,
    });
    expect(steps.map(({ capital }) => capital)).toEqual([0, 0, 0, 0, 0, 0, ends[1].capital - ends[0].capital]);
    expect(steps[6].capital).toBeGreaterThan(0);
    expect(changedSettings).toEqual(["Sector correlation"]);
  });

  test("tapes with no id in common are all repaid and new, with a warning", async () => {
    const { steps, ends, warnings } = await compare(
      BEFORE,
      edit(BEFORE, ({ id }) => ({ id: `0${id}` })),
      chosen,
    );
    expectClose(steps[0].capital, -ends[0].capital, isSampled ? 0.05 : 0);
    expect(warnings[0]).toMatch(/Only 0 of the ids.*"L0" and "0L0"/);
  });

  test("the report's record is that of the later run", () => {
    expect(readRecord(gridOf(movementReport(result))).fingerprint).toBe(runs[6].fingerprint);
  });
});

test("correlations that follow the PDs by Basel's formula count with the PDs", async () => {
  const [before, after] = [drawn, rated].map((loans) =>
    loans.map(({ id, exposure, pd, lgd }) => ({ id, exposure, pd, lgd })),
  );
  const { steps } = await compare(before, after, { ...BY_ENGINE.simulation, rho: "basel" });
  expect([steps[2].capital > 0, steps[4].capital]).toEqual([true, 0]);
});

test("tapes without ids are refused, since rows cannot be matched by their place", async () => {
  const loans = BEFORE.map(({ exposure, pd, lgd, rho }) => ({ exposure, pd, lgd, rho }));
  await expect(compare(loans, loans, {})).rejects.toThrow(/no column of ids/);
});

test("a simulated movement warns where its sampling error is large beside its steps", async () => {
  // The rows' order changes the random numbers and not the risk, so all of this movement is sampling error.
  const warningsOf = async (after) => (await compare(BEFORE, after, BY_ENGINE.simulation)).warnings.join();
  expect(await warningsOf(BEFORE.toReversed())).toMatch(/is sampling error/);
  expect(await warningsOf(edit(BEFORE, ({ exposure }) => ({ exposure: 2 * exposure })))).not.toMatch(/sampling error/);
});
