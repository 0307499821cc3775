// For each answer, a change that must show in the result: [what it needs beside it, its value, the table's sheets].
const HEADER = ["id", "ead", "pd", "lgd", "rho"];
const LOANS = [
  ["A", 100, 0.02, 0.5, 0.2],
  ["B", 300, 0.04, 0.4, 0.2],
];
const without = (name) => [HEADER, ...LOANS].map((row) => row.filter((_, i) => HEADER[i] !== name));
const widened = (headers, ...cells) => [[...HEADER, ...headers], ...LOANS.map((loan, i) => [...loan, ...cells[i]])];
const scale = (pd) => ({ names: ["BB"], values: [pd] });

export const READING_EXAMPLES = {
  headerRow: [{ headerRow: 4 }, 1, { cells: [HEADER, ...LOANS, HEADER, ["C", 50, 0.1, 0.5, 0.2]] }],
  columns: [{}, { exposure: "x" }, { cells: widened(["x"], [700], [10]) }],
  units: [{}, { pd: "percent" }, { cells: [HEADER, ...LOANS] }],
  decimal: [{ decimal: "point" }, "comma", { cells: [HEADER, ["A", "1.234", 0.02, 0.5, 0.2]] }],
  lgd: [{ lgd: 0.4 }, 0.6, { cells: without("lgd") }],
  rho: [{ rho: 0.6 }, "basel", { cells: without("rho") }],
  ratingPds: [
    { ratingPds: scale(0.01) },
    scale(0.03),
    {
      cells: [
        ["ead", "rating", "lgd", "rho"],
        [100, "BB", 0.5, 0.2],
      ],
    },
  ],
  notches: [
    { ratingPds: { names: ["BB", "B"], values: [0.01, 0.08] }, notches: "grade" },
    "interpolate",
    {
      cells: [
        ["ead", "rating", "lgd", "rho"],
        [100, "BB-", 0.5, 0.2],
      ],
    },
  ],
  weights: [{ weights: [] }, ["Farming", "Building"], { cells: widened(["Farming", "Building"], [1, 0], [0, 1]) }],
  namesakes: [
    { namesakes: "one-client" },
    "by-country",
    { cells: widened(["Borrower", "Country"], ["Treasury", "X"], ["Treasury", "Y"]) },
  ],
  factors: [
    { factors: "sectors" },
    "weights",
    { cells: widened(["sector", "weight_a", "weight_b"], ["X", 1, 0], ["X", 0, 1]) },
  ],
  badRows: [{}, "leave-out", { cells: [HEADER, ...LOANS, ["C", -7, 0.02, 0.5, 0.2]] }],
  hiddenRows: [{}, "leave-out", { cells: [HEADER, ...LOANS], hiddenRows: [2] }],
  doubtfulTotals: [
    { doubtfulTotals: "count" },
    "leave-out",
    { cells: [HEADER, ...LOANS, ["Total Energies", 77, 0.02, 0.5, 0.2], ["Total", 55, 0.02, 0.5, 0.2]] },
  ],
  repeatedIds: [{}, "one-client", { cells: [HEADER, ...LOANS, LOANS[0]] }],
};
