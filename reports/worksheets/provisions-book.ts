// What the worksheet "Expected credit loss" starts from: the loans, and a transition matrix for their ratings.
import { InputError } from "../../src/core/input-error";
import { countText } from "../../src/core/wording";
import { sum } from "../../src/numerics/sums";
import { BLANK_NAME, labelAt, type Labels } from "../../src/portfolio/portfolio";
import { totalsBy } from "../../src/portfolio/segments";
import type { LabelledMatrix } from "../../src/portfolio/side-tables";
import { STAGE_NAMES } from "../../src/regulatory/spellings";
import { groupingHeader } from "../../src/runs/grouping";
import type { RunInput } from "../../src/runs/input";
import { RATINGS, sampleLoans, UNIT_HEADER } from "../samples/sample-portfolio";

/** Keeps the arguments of each formula well within the 5 MB that Excel hands to a custom function. */
const MAX_ROWS = 20_000;
/** Each segment takes a row of formulas over the whole book. */
const MAX_SEGMENTS = 50;
/** The made-up yearly rates of moving one rating up and down. */
const [UPGRADE, DOWNGRADE] = [0.05, 0.08];

/** What the table does not give is null. */
export interface ProvisionedLoan {
  readonly id: string;
  readonly segment: string;
  readonly rating: string;
  readonly exposure: number;
  readonly pd: number;
  readonly lgd: number;
  readonly rate: number | null;
  readonly maturity: number | null;
  readonly originalPd: number | null;
  readonly stage: number | null;
}

export interface ProvisionedBook {
  readonly loans: readonly ProvisionedLoan[];
  /** The header of the column that makes the segments, if there is one with few enough. */
  readonly grouping?: string;
  readonly matrix: LabelledMatrix;
  readonly isMatrixMadeUp: boolean;
}

/** Each rating keeps its own PD, and moves to its neighbours at made-up rates. */
function madeUpMatrix(ratings: readonly { name: string; pd: number }[]): LabelledMatrix {
  const ordered = [...ratings].sort((a, b) => a.pd - b.pd);
  const values = ordered.map(({ pd }, from) => {
    const moves = ordered.map(
      (_, to): number => (1 - pd) * (to === from - 1 ? UPGRADE : to === from + 1 ? DOWNGRADE : 0),
    );
    moves[from] = 1 - pd - sum(moves);
    return [...moves, pd];
  });
  const rowNames = ordered.map(({ name }) => name);
  return { rowNames, columnNames: [...rowNames, "Default"], values };
}

/** The mean PD of each rating's performing loans, by exposure. */
function ratingPds(rating: Labels, exposure: Float64Array, pd: Float64Array): { name: string; pd: number }[] {
  const performing = (row: number): number => (pd[row] < 1 ? exposure[row] : 0);
  const [amounts, expected] = [totalsBy(rating, performing), totalsBy(rating, (row) => performing(row) * pd[row])];
  return rating.names.flatMap((name, i) =>
    name.trim() && amounts[i] > 0 ? [{ name, pd: expected[i] / amounts[i] }] : [],
  );
}

function stageOf(text: string, id: string): number | null {
  if (text.trim() === "") return null;
  const stage = STAGE_NAMES.read(text);
  if (stage) return Number(stage);
  throw new InputError(
    `The stage of "${id}" is "${text}", but must be 1, 2 or 3. ${STAGE_NAMES.whyRefused(text) ?? ""}`.trimEnd(),
  );
}

export function provisionedBook({ name, portfolio, reading, settings }: RunInput): ProvisionedBook {
  const { id, exposure, pd, lgd, rating, rate, groupings } = portfolio;
  if (id.length > MAX_ROWS) {
    throw new InputError(
      `${name} has ${countText(id.length)} rows; this worksheet takes ${countText(MAX_ROWS)}. Split the table, or pool like loans.`,
    );
  }
  const ratings = rating ? ratingPds(rating, exposure, pd) : [];
  if (!rating || ratings.length === 0) {
    throw new InputError(
      `${name} has no rating for its performing loans, and the PD curves go by rating. Add a column "rating".`,
    );
  }
  const header = groupingHeader(portfolio, settings.groupBy?.[0] ?? "sector");
  const grouping = header !== undefined && groupings[header].names.length <= MAX_SEGMENTS ? header : undefined;
  const { maturity, stage, pdAtOrigination } = reading.regulatory ?? {};
  const given = (value = NaN): number | null => (Number.isNaN(value) ? null : value);
  const loans = id.map((id, row) => ({
    id,
    segment: grouping === undefined ? "" : labelAt(groupings[grouping], row).trim() || BLANK_NAME,
    rating: labelAt(rating, row),
    exposure: exposure[row],
    pd: pd[row],
    lgd: lgd[row],
    rate: given(rate?.[row]),
    maturity: given(maturity?.[row]),
    originalPd: given(pdAtOrigination?.[row]),
    stage: stageOf(labelAt(stage, row), id),
  }));
  return {
    loans,
    grouping,
    matrix: settings.transitions ?? madeUpMatrix(ratings),
    isMatrixMadeUp: !settings.transitions,
  };
}

/** The sample portfolio, with made-up maturities. Every ninth loan has lost a rating, and every eightieth has defaulted. */
export function provisionedSample(): ProvisionedBook {
  const loans = sampleLoans().map((loan, i) => {
    const before = RATINGS[RATINGS.findIndex(({ name }) => name === loan.rating) - (i % 9 === 0 ? 1 : 0)];
    const state = i % 80 === 79 ? { rating: "Default", pd: 1 } : {};
    return {
      ...loan,
      ...state,
      segment: loan.unit,
      maturity: 1 + (i % 13) / 2,
      originalPd: before?.pd ?? loan.pd,
      stage: null,
    };
  });
  return { loans, grouping: UNIT_HEADER, matrix: madeUpMatrix(RATINGS), isMatrixMadeUp: true };
}
