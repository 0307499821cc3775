import { call } from "../../../functions/call";
import { expectNear, granular, run, times } from "./books";

const RETAIL = granular({ exposure: 1000, pd: 0.01, lgd: 0.5, rho: 0.12 });
const rare = (row) => ({ lgd: 0.5, rho: 0, loans: 1, ...row });
const CONFIDENCE = 0.999;

/** Of the retail pool and one independent loss that lies beyond all of its own. */
async function exactShortfall(size, chance) {
  const level = 1 - (1 - CONFIDENCE - chance) / (1 - chance);
  const retail = await call("VASICEK.ES", level, 0.01, 0.12, 0.5, 1000);
  return (chance * (size + 5) + (1 - CONFIDENCE - chance) * retail) / (1 - CONFIDENCE);
}

const LINKS = [
  { from: "Parent", to: "Holding", probability: 1 },
  { from: "Holding", to: "Plant", probability: 1 },
  { from: "Plant", to: "Parent", probability: 1 },
];

test.each([
  ["a pool of three", [rare({ exposure: 3000, pd: 1e-5, loans: 3 })], {}, 3e-5],
  ["a hundred safe names", times(100, rare({ exposure: 1000, pd: 1e-7 })), {}, 1e-5],
  [
    "the far end of a chain of links",
    [
      rare({ id: "Parent", pd: 3e-5, exposure: 2 }),
      rare({ id: "Holding", pd: 0, exposure: 2 }),
      rare({ id: "Plant", pd: 0, exposure: 996 }),
    ],
    { contagion: { links: LINKS } },
    3e-5,
  ],
])("tail sampling finds a rare large loss in %s", async (_, rows, model, chance) => {
  const { tail, warnings } = await run([RETAIL, ...rows], { model, confidence: [CONFIDENCE] });
  expectNear(tail[0].es, await exactShortfall(500, chance), 0.03);
  expect(warnings).toEqual([]);
});

test("a loss that no scenario has is told of, and lies within the upper limits", async () => {
  const rows = [RETAIL, rare({ exposure: 2e8, pd: 1e-9 })];
  const { el, tail, warnings } = await run(rows, { sampling: "plain", scenarios: 100_000, confidence: [CONFIDENCE] });
  expect(warnings).toEqual([expect.stringMatching(/^No scenario has .* add about 100 to ES at 99.9%/)]);
  expect(tail[0].es.high).toBeGreaterThan(0.98 * (await exactShortfall(1e8, 1e-9)));
  expect(el.high).toBeGreaterThan(5.09);
});
