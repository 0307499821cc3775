/**
 * The linear programme of Rockafellar and Uryasev (2000) as they state it, with a row for every scenario. It is the
 * yardstick of the optimiser's tests and of its benchmark. The variables are the mix, VaR and each scenario's excess.
 */
function solveFullProgramme(highs, { scenarios: { weights, losses }, constraints, confidence }, options = {}) {
  const { lower, upper, returns, minReturn = -Infinity } = constraints;
  const [segments, count] = [lower.length, weights.length];
  const [starts, indices, values] = [[0], [], []];
  function addRow(entries) {
    for (const [index, value] of entries.filter(([, value]) => value !== 0)) {
      indices.push(index);
      values.push(value);
    }
    starts.push(indices.length);
  }
  const ofMix = (coefficient) => Array.from(lower, (_, k) => [k, coefficient(k)]);
  addRow(ofMix(() => 1));
  addRow(ofMix((k) => returns[k]));
  for (let s = 0; s < count; s++) {
    addRow([...ofMix((k) => -losses[s * segments + k]), [segments, 1], [segments + 1 + s, 1]]);
  }

  const filled = (length, value) => Array(length).fill(value);
  const shape = { numCols: segments + 1 + count, numRows: 2 + count };
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, ...options });
    model.passModel({
      ...shape,
      colCost: [...filled(segments, 0), 1, ...weights.map((weight) => weight / (1 - confidence))],
      colLower: [...lower, -Infinity, ...filled(count, 0)],
      colUpper: [...upper, ...filled(1 + count, Infinity)],
      rowLower: [1, minReturn, ...filled(count, 0)],
      rowUpper: [1, ...filled(1 + count, Infinity)],
      matrix: { ...shape, format: "csr", starts, indices, values },
    });
    model.run();
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal) throw new Error("No optimum was found.");
    return { es: model.getObjectiveValue(), mix: model.getSolution().colValue.slice(0, segments) };
  });
}

module.exports = { solveFullProgramme };
