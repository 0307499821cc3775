// The checked portfolio: what the importer produces and every model reads.

/** A text column: its distinct values, and each row's index into them. */
export interface Labels {
  readonly names: readonly string[];
  readonly index: Int32Array;
  /** True where the names stand in an order that reports keep, as ratings do. Others come as they first appear. */
  readonly isOrdered?: boolean;
}

/** Several numeric columns of one kind, such as the weights on each factor. */
export interface NamedColumns {
  readonly names: readonly string[];
  readonly columns: readonly Float64Array[];
}

/** A checked loan book: one element per row, every exposure above 0. Plain data, so that workers can take it. */
export interface Portfolio {
  readonly id: readonly string[];
  /** Of the whole row, also where the row is a pool. */
  readonly exposure: Float64Array;
  /** Over one year. 1 means already defaulted. */
  readonly pd: Float64Array;
  /** The standard deviation of the row's PD as a multiple of that PD, for CreditRisk+. NaN where the row gives none. */
  readonly pdVolatility?: Float64Array;
  readonly lgd: Float64Array;
  /** Absent only where the book was read for a model that needs no asset correlation. */
  readonly rho?: Float64Array;
  readonly sector?: Labels;
  /** In place of `sector`. */
  readonly factorWeights?: NamedColumns;
  /** Rows of one client default together. A row that names none ("") is a client of its own. */
  readonly client?: Labels;
  /** The number of identical loans that a row stands for. */
  readonly loans?: Float64Array;
  /** Standard deviation of the row's own, beta-distributed LGD. */
  readonly lgdSd?: Float64Array;
  /** Weights on several LGD factors, for CreditRisk+. */
  readonly lgdWeights?: NamedColumns;
  /** "" for a row that names none. */
  readonly country?: Labels;
  /** Probability that the country's default carries over to the row; 1 if absent. */
  readonly passThrough?: Float64Array;
  readonly rating?: Labels;
  /** The row's value at the horizon in each rating, as an amount. */
  readonly ratingValues?: NamedColumns;
  /** Remaining years. */
  readonly maturity?: Float64Array;
  /** The yearly interest rate that the row earns. */
  readonly rate?: Float64Array;
  /** Every column that rows can be grouped by, under its header; sector, country and rating among them. */
  readonly groupings: Readonly<Record<string, Labels>>;
}

export function toLabels(values: Iterable<string>): Labels {
  const positions = new Map<string, number>();
  const index = Int32Array.from(values, (value) => {
    const position = positions.get(value) ?? positions.size;
    positions.set(value, position);
    return position;
  });
  return { names: [...positions.keys()], index };
}

/** What stands for the name of a segment whose cells were left empty. */
export const BLANK_NAME = "(blank)";

/** A row's text in a column; "" if the portfolio has no such column. */
export function labelAt(labels: Labels | undefined, row: number): string {
  return labels?.names[labels.index[row]] ?? "";
}

/** The key under which names from different tables meet: case and surplus spaces are ignored. */
export function nameKey(name: string): string {
  return name.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
}

/** A book with neither sectors nor weights has one factor, with no name. */
export function factorNames({ sector, factorWeights }: Portfolio): readonly string[] {
  return factorWeights?.names ?? sector?.names ?? [];
}
