// Indices of how unevenly a total is spread over names.
import { sum, sumOf } from "../numerics/sums";
import { clientsOf } from "../portfolio/clients";
import type { Portfolio } from "../portfolio/portfolio";

export interface Concentration {
  readonly count: number;
  /** The sum of squared shares. Its inverse is the number of equal names that would be as concentrated. */
  readonly herfindahl: number;
  /** 0 for equal names, and 1 − 1/count where one holds everything. */
  readonly gini: number;
  /** Σ share · ln(count · share): 0 for equal names, and ln count where one holds everything. */
  readonly theil: number;
  /** 1 / (2 Σ rank · share − 1), with the largest name first: 1/count for equal names, and 1 where one holds everything. */
  readonly hallTideman: number;
  /** The share of the 1, 5, 10 and 20 largest names, as far as there are more. */
  readonly largest: readonly { readonly names: number; readonly share: number }[];
}

const LARGEST = [1, 5, 10, 20];

/** Of amounts from 0 up, not all 0. Each is spread evenly over its number of names, 1 if omitted. */
export function concentration(amounts: Float64Array, names = amounts.map(() => 1)): Concentration {
  const [total, count] = [sum(amounts), sum(names)];
  const each = amounts.map((amount, i) => amount / names[i] / total);
  const order = Uint32Array.from(each.keys()).sort((a, b) => each[b] - each[a]);

  // Σ share · weight, where the weight depends on how many names are larger.
  function overRanks(weight: (larger: number, equal: number) => number): number {
    let larger = 0;
    return sumOf(order.length, (rank) => {
      const i = order[rank];
      const term = each[i] * weight(larger, names[i]);
      larger += names[i];
      return term;
    });
  }

  return {
    count,
    herfindahl: sumOf(each.length, (i) => names[i] * each[i] ** 2),
    gini: Math.max(0, overRanks((larger, equal) => equal * (count - 2 * larger - equal)) / count),
    theil: Math.max(
      0,
      sumOf(each.length, (i) => (each[i] > 0 ? names[i] * each[i] * Math.log(count * each[i]) : 0)),
    ),
    hallTideman: 1 / overRanks((larger, equal) => equal * (2 * larger + equal)),
    largest: LARGEST.filter((top) => top < count).map((top) => ({
      names: top,
      share: overRanks((larger, equal) => Math.max(0, Math.min(equal, top - larger))),
    })),
  };
}

/** Of exposure by name. A client's facilities make one name, and a pool makes as many as it has loans. */
export function nameConcentration(portfolio: Portfolio): Concentration {
  const { count, ofRow } = clientsOf(portfolio);
  const [amounts, names] = [new Float64Array(count), new Float64Array(count)];
  ofRow.forEach((client, row) => {
    amounts[client] += portfolio.exposure[row];
    names[client] = Math.max(names[client], portfolio.loans?.[row] ?? 1);
  });
  return concentration(amounts, names);
}
