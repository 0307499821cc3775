// For each setting of what a run gives, a change that must show in the result: [what it needs beside it, its value].
export const RUN_EXAMPLES = {
  engine: [{}, "creditrisk-plus"],
  crossCheck: [{ engine: "exact" }, true],
  confidence: [{}, [0.95]],
  capital: [{}, "var"],
  firstLoss: [{}, 100],
  contributions: [{}, true],
  groupBy: [{ contributions: true }, ["country"]],
  contributionsAt: [{ contributions: true }, 0.99],
};
