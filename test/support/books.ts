import { inputOf } from "./runs";

/** What a run starts from, for loans given as objects. */
export function bookOf(loans, settings = {}) {
  const headers = Object.keys(loans[0]);
  const input = inputOf(settings, { cells: [headers, ...loans.map((loan) => headers.map((header) => loan[header]))] });
  if (!input) throw new Error("The loans cannot be read.");
  return input;
}

export const SCALE = { names: ["A", "B", "C", "D"], values: [0.004, 0.02, 0.08, 1] };

/** A book of three sectors, three ratings and two desks, fine enough for every engine. */
export function loansOf(count = 240) {
  return Array.from({ length: count }, (_, i) => ({
    id: `L${i}`,
    exposure: 100 + ((i * 37) % 190),
    pd: SCALE.values[(i >> 1) % 3],
    lgd: 0.3 + 0.1 * (i % 4),
    rho: [0.12, 0.2, 0.25][i % 3],
    sector: ["Oil", "Trade", "Homes"][i % 3],
    rating: SCALE.names[(i >> 1) % 3],
    desk: i % 5 < 2 ? "North" : "South",
  }));
}

/** Pools so large that the closed form holds. */
export const POOLS = [
  { id: "A", exposure: 600, pd: 0.004, lgd: 0.4, rho: 0.2, loans: 100_000 },
  { id: "B", exposure: 300, pd: 0.02, lgd: 0.5, rho: 0.15, loans: 100_000 },
  { id: "C", exposure: 100, pd: 0.06, lgd: 0.6, rho: 0.1, loans: 100_000 },
];

/** The settings that choose each engine, and keep it quick. */
export const BY_ENGINE = {
  exact: { engine: "exact" },
  simulation: { engine: "simulation", scenarios: 2048 },
  "creditrisk-plus": { engine: "creditrisk-plus" },
};
