import { MessageChannel } from "node:worker_threads";
import { expose } from "comlink";
import { createJobs } from "../../../workers/jobs";
import { nodeEndpoint } from "../../../workers/spawn.node";
import { HANDSHAKE } from "../../../workers/thread";
import { expectNear, lookup, mixedRows, run, times } from "./books";
import { lawOf, oneFactor } from "./exact";

const ROWS = mixedRows(400);

/** Workers behind real message ports. Each is slower than the one before, so that batches come back out of order. */
function crew(workers) {
  const started = [];
  function spawn() {
    const { port1, port2 } = new MessageChannel();
    const delay = started.length;
    const slowed = Object.entries(createJobs()).map(([name, job]) => [
      name,
      (...args) => new Promise((resolve) => setTimeout(resolve, delay)).then(() => job(...args)),
    ]);
    expose({ ...HANDSHAKE, ...Object.fromEntries(slowed) }, nodeEndpoint(port2));
    const worker = {
      endpoint: nodeEndpoint(port1),
      stopped: false,
      terminate: () => ((worker.stopped = true), port1.close()),
      onDeath: (listener) => (worker.die = listener),
    };
    started.push(worker);
    return worker;
  }
  return { spawn, workers, started };
}

const bits = (result) => JSON.stringify(result);

test.each([
  ["the basic model", mixedRows(3000), {}],
  ["plain sampling to a precision", ROWS, { sampling: "plain", precision: 0.05, scenarios: 30_000 }],
  [
    "many parts",
    ROWS.map((row, i) => ({ ...row, lgd: 0.4, lgdSd: 0.2, loans: i < 300 ? 1 : 20, country: i % 7 ? "" : "X" })),
    {
      model: {
        dependence: { kind: "asset-value", index: { family: "t", nu: 6 } },
        countries: { pd: lookup({ X: 0.003 }) },
        contagion: { links: times(100, (i) => ({ from: `L${i + 1}`, to: `L${i + 2}`, probability: 0.4 })) },
        horizon: { years: 2, book: "run-off" },
      },
    },
  ],
])("%s gives the same bits with 1, 2 or 5 workers, or none", async (_, rows, extra) => {
  const settings = { scenarios: 1501, contributions: { confidence: 0.99, groupBy: ["sector"] }, ...extra };
  const alone = bits(await run(rows, settings));
  for (const workers of [1, 2, 5]) expect(bits(await run(rows, settings, crew(workers)))).toBe(alone);
});

test("asking for contributions changes no figure", async () => {
  const plain = await run(ROWS, { scenarios: 2000 });
  const { el, tail } = await run(ROWS, { scenarios: 2000, contributions: { confidence: 0.99, groupBy: ["sector"] } });
  expect({ el, tail }).toEqual({ el: plain.el, tail: plain.tail });
});

test("the fingerprint follows the book, the model and the seed", async () => {
  const print = async (rows, settings) =>
    (await run(rows, { scenarios: 100, sampling: "plain", ...settings })).fingerprint;
  const prints = await Promise.all([
    print(ROWS),
    print(ROWS, { seed: 2 }),
    print(ROWS, { model: { sectorCorrelation: 0.4 } }),
    print(ROWS.with(7, { ...ROWS[7], pd: ROWS[7].pd * (1 + 1e-15) })),
    print(ROWS.with(7, { ...ROWS[7], sector: "A" })),
  ]);
  expect(new Set(prints).size).toBe(prints.length);
  expect(await print(ROWS)).toBe(prints[0]);
});

describe("a precision in place of a count", () => {
  const rows = times(100, { pd: 0.02 });

  test("stops once it is reached, with the figures of a run of that length", async () => {
    const result = await run(rows, { precision: 0.003, scenarios: 1e6 });
    expectNear(result.tail[1].es, lawOf(oneFactor(rows)).shortfall(0.999), 0.0061);
    expect(result.scenarios).toBeLessThan(200_000);
    expect((await run(rows, { scenarios: result.scenarios })).tail).toEqual(result.tail);
  });

  test("says so when the limit comes first", async () => {
    const { scenarios, warnings } = await run(rows, { precision: 1e-5, scenarios: 10_000 });
    expect([scenarios, warnings]).toEqual([
      10_000,
      [expect.stringMatching(/limit of 10,000 scenarios.*not the ±0.001%/)],
    ]);
  });
});

describe("the warning of a thin tail", () => {
  test("names the level that too few scenarios reach", async () => {
    const { warnings } = await run(ROWS, { sampling: "plain", scenarios: 10_000 });
    expect(warnings).toEqual([expect.stringMatching(/Too few scenarios.*99\.9%.*Use tail sampling/)]);
  });

  test("comes when no default was ever drawn", async () => {
    const { tail, warnings } = await run([{ pd: 1e-9 }], { sampling: "plain", confidence: [0.99] });
    expect([tail[0].es.value, warnings]).toEqual([0, [expect.stringMatching(/Too few scenarios/)]]);
  });

  test.each([0, 0.05, 1])("stays away when VaR is all that a loan of PD %p can lose", async (pd) => {
    expect((await run([{ pd }], { scenarios: 2000 })).warnings).toEqual([]);
  });
});

describe("a long run", () => {
  const long = { scenarios: 20_000_000 };

  test("reports progress that rises to 1", async () => {
    const seen = [];
    await run(
      ROWS,
      { precision: 0.02, contributions: { confidence: 0.99, groupBy: [] } },
      { onProgress: (done) => seen.push(done) },
    );
    expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    expect([seen[0], seen.at(-1)]).toEqual([0, 1]);
  });

  test.each([0, 2])("stops at Cancel with %d workers, before another batch is taken", async (workers) => {
    const controller = new AbortController();
    const context = workers > 0 ? crew(workers) : { started: [] };
    let batches = 0;
    const onProgress = (done) => done > 0 && ++batches && controller.abort();
    await expect(run(ROWS, long, { ...context, signal: controller.signal, onProgress })).rejects.toThrow("Cancelled");
    expect(batches).toBe(1);
    expect(context.started.filter(({ stopped }) => stopped)).toHaveLength(workers);
  });

  test.each(["Drawing scenarios", "Allocating risk"])(
    "gives a message when a worker dies in the stage %s",
    async (when) => {
      const context = crew(2);
      const onProgress = (_, stage) => stage === when && context.started[1].die("exit code 1");
      const settings = { scenarios: 5000, contributions: { confidence: 0.99, groupBy: [] } };
      await expect(run(ROWS, settings, { ...context, onProgress })).rejects.toThrow(
        /worker stopped unexpectedly \(exit code 1\)/,
      );
      expect(context.started.map(({ stopped }) => stopped)).toEqual([true, true]);
    },
  );
});
