// The small tables that go with a portfolio, such as sector correlations and PDs by rating.

export interface Noted {
  /** Whole sentences on how the table was read: what was converted, passed over or answered. They change no figure. */
  readonly notes?: readonly string[];
}

/** A number for each name: PD by country or rating, spread by rating, volatility by sector, a limit by segment. */
export interface Lookup extends Noted {
  readonly names: readonly string[];
  readonly values: readonly number[];
}

/** A matrix with a name for each row and column. Correlations and covariances have the same names on both. */
export interface LabelledMatrix extends Noted {
  readonly rowNames: readonly string[];
  readonly columnNames: readonly string[];
  readonly values: readonly (readonly number[])[];
}

/** The default of `from` draws `to` into default with this probability. Each names a client or a row's id. */
export interface Link {
  readonly from: string;
  readonly to: string;
  readonly probability: number;
}

export type SideTable = Lookup | LabelledMatrix | readonly Link[];

// How messages name the tables that several models take.
export const CORRELATION_TABLE = "The sector correlation matrix";
export const VOLATILITY_TABLE = "The table of sector volatilities";
