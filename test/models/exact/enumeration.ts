// The loss of a small book by listing every set of defaults. It shares no method with the engine: the factors go on a
// plain product grid through a Cholesky root, and nothing is transformed.
import { riskIndex } from "../../../src/models/asymptotic/risk-index";
import { normalCdf } from "../../../src/numerics/normal";

const total = (values) => values.reduce((a, b) => a + b, 0);

function normalised(nodes) {
  const weight = total(nodes.map((node) => node.weight));
  return nodes.map((node) => ({ ...node, weight: node.weight / weight }));
}

function gridOf(from, to, step, density) {
  const points = Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);
  return normalised(points.map((x) => ({ x, weight: density(x) })));
}

function cholesky(matrix) {
  const root = matrix.map((row) => row.map(() => 0));
  matrix.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      const rest = row[j] - total(root[i].map((value, k) => (k < j ? value * root[j][k] : 0)));
      root[i][j] = i === j ? Math.sqrt(Math.max(0, rest)) : root[j][j] && rest / root[j][j];
    }
  });
  return root;
}

function factorNodes(matrix, step) {
  const axis = gridOf(-7, 7, step, (x) => Math.exp((-x * x) / 2));
  const root = cholesky(matrix);
  const nodes = matrix.reduce(
    (known) =>
      known
        .flatMap(({ point, weight }) => axis.map((own) => ({ point: [...point, own.x], weight: weight * own.weight })))
        .filter(({ weight }) => weight > 1e-14),
    [{ point: [], weight: 1 }],
  );
  return nodes.map(({ point, weight }) => ({
    weight,
    factors: root.map((row) => total(row.map((r, k) => r * point[k]))),
  }));
}

/** For a t index, x is the logarithm of χ²/ν. */
function scalesOf(nu) {
  if (!nu) return [{ x: 0, weight: 1 }];
  return gridOf(-45 / nu, 3, 0.3, (x) => Math.exp((nu / 2) * (x - Math.exp(x))));
}

/**
 * Rows have exposure, pd, rho, and may have a client and a sector, which is a number from 0. Gives the set of defaulted
 * rows as bits, with its loss, its probability and the probability times each factor.
 */
function outcomesOf(rows, { matrix = [[1]], nu, step = 0.4 }) {
  const index = riskIndex(nu ? { family: "t", nu } : { family: "normal" });
  const thresholds = rows.map(({ pd }) => index.threshold(pd));
  const names = rows.map(({ client }, i) => client ?? i);
  const clients = [...new Set(names)].map((name) => [...rows.keys()].filter((i) => names[i] === name));
  const masses = new Float64Array(2 ** rows.length);
  const moments = matrix.map(() => new Float64Array(masses.length));
  const nodes = factorNodes(matrix, step);
  for (const scale of scalesOf(nu)) {
    for (const { factors, weight } of nodes) {
      const pds = rows.map(({ rho, sector = 0 }, i) =>
        normalCdf((thresholds[i] * Math.exp(scale.x / 2) - Math.sqrt(rho) * factors[sector]) / Math.sqrt(1 - rho)),
      );
      const choices = clients.map((members) => [...members].sort((a, b) => pds[b] - pds[a]));
      const visit = (client, bits, mass) => {
        if (client === choices.length) {
          masses[bits] += mass;
          for (let k = 0; k < factors.length; k++) moments[k][bits] += mass * factors[k];
          return;
        }
        let above = 1;
        for (const row of choices[client]) {
          visit(client + 1, bits, mass * (above - pds[row]));
          above = pds[row];
          bits |= 1 << row;
        }
        visit(client + 1, bits, mass * above);
      };
      visit(0, 0, weight * scale.weight);
    }
  }
  return Array.from(masses, (mass, bits) => ({
    mass,
    moments: moments.map((own) => own[bits]),
    parts: rows.map(({ exposure }, i) => ((bits >> i) & 1) * exposure),
  }))
    .filter(({ mass }) => mass > 0)
    .map((outcome) => ({ ...outcome, loss: total(outcome.parts) }))
    .sort((a, b) => a.loss - b.loss);
}

export function enumerated(rows, options = {}) {
  const outcomes = outcomesOf(rows, options);
  const mean = (f) => total(outcomes.map((outcome) => outcome.mass * f(outcome)));
  const isAt = (a, b) => Math.abs(a - b) <= 1e-12 * b;
  const exceedance = (x) => mean(({ loss }) => (loss > x && !isAt(loss, x) ? 1 : 0));
  const el = mean(({ loss }) => loss);
  const sd = Math.sqrt(mean(({ loss }) => (loss - el) ** 2));
  const quantile = (confidence) => outcomes.find(({ loss }) => exceedance(loss) <= 1 - confidence).loss;

  function tail(confidence) {
    const x = quantile(confidence);
    const atom = mean(({ loss }) => (isAt(loss, x) ? 1 : 0));
    const ofAtom = (1 - confidence - exceedance(x)) / atom;
    const weight = ({ loss }) => (isAt(loss, x) ? ofAtom : loss > x ? 1 : 0) / (1 - confidence);
    const byRow = (f) => rows.map((_, i) => mean((outcome) => outcome.parts[i] * f(outcome)));
    return {
      var: x,
      es: mean((outcome) => outcome.loss * weight(outcome)),
      varParts: byRow(({ loss }) => (isAt(loss, x) ? 1 / atom : 0)),
      esParts: byRow(weight),
      sdParts: byRow(({ loss }) => (loss - el) / sd),
      factors: outcomes[0].moments.map((_, k) =>
        total(outcomes.map((outcome) => outcome.moments[k] * weight(outcome))),
      ),
    };
  }
  return { outcomes, el, sd, exceedance, excess: (x) => mean(({ loss }) => Math.max(0, loss - x)), quantile, tail };
}
