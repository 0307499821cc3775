import { type Domain, FRACTION, NON_NEGATIVE, REAL, wholeNumbers } from "../../core/domain";
import { quoted } from "../cells/cell-text";
import { firstDoubt, hasDoubt, likelyMark, type NumberCells, provenMark, readNumberCells, valuesUnder } from "../cells/number-cells";
import type { Mark } from "../cells/written-number";
import { type Field, FIELD_LABELS, isRate } from "../fields";
import type { ColumnSet } from "./column-sets";
import type { Context } from "./layout";
import type { Column } from "./table";

/** What a column of numbers must hold. */
interface Rule {
  readonly domain: Domain;
  /** What a blank stands for. Without this it is a fault. */
  readonly blank?: number;
  /** Most runs do without it, so a column that was merely recognised is set aside if it cannot be read. */
  readonly isSpare?: boolean;
}

export interface NumberColumn extends Rule {
  readonly column: Column;
  /** Absent for a member of a set. */
  readonly field?: Field;
  readonly label: string;
  readonly cells: NumberCells;
  /** By the grid's row, under the decimal mark but not yet under the unit. */
  readonly values: Float64Array;
  /** True if the decimal mark could not be settled. */
  readonly needsMark: boolean;
}

const YEARS: Domain = { allowed: "a number of years from 0 to 100", holds: (x) => x >= 0 && x <= 100 };
const INTEREST: Domain = { allowed: "a number above -1 and up to 1", holds: (x) => x > -1 && x <= 1, isRate: true };

const RULES: Partial<Record<Field, Rule>> = {
  exposure: { domain: NON_NEGATIVE },
  pd: { domain: FRACTION },
  lgd: { domain: FRACTION },
  recovery: { domain: FRACTION },
  rho: { domain: FRACTION },
  loans: { domain: wholeNumbers(1), blank: 1 },
  lgdSd: { domain: FRACTION, blank: 0 },
  passThrough: { domain: FRACTION, blank: 1 },
  maturity: { domain: YEARS, blank: NaN, isSpare: true },
  rate: { domain: INTEREST, blank: NaN, isSpare: true },
  sales: { domain: NON_NEGATIVE, blank: NaN, isSpare: true },
};

const SET_RULES: Record<ColumnSet, Rule> = {
  factorWeights: { domain: REAL, blank: 0 },
  lgdWeights: { domain: FRACTION, blank: 0 },
  ratingValues: { domain: REAL, isSpare: true },
};

type Planned = Omit<NumberColumn, "cells" | "values" | "needsMark">;

function plan({ layout, choices }: Context): Planned[] {
  const fields = (Object.entries(RULES) as [Field, Rule][]).flatMap(([field, rule]): Planned[] => {
    const column = layout.fields[field];
    const isWanted = choices.columns?.[field] ?? choices.units?.[field];
    const isSpare = field === "rho" ? choices.needsRho === false : rule.isSpare && !isWanted;
    const blank = field === "pd" && choices.ratingPds && layout.fields.rating ? NaN : rule.blank;
    return column ? [{ ...rule, isSpare, blank, column, field, label: FIELD_LABELS[field] }] : [];
  });
  const members = (Object.entries(SET_RULES) as [ColumnSet, Rule][]).flatMap(([set, rule]) =>
    Array.from(layout.sets[set].values(), (column) => ({ ...rule, column, label: quoted(column.header) })),
  );
  return [...fields, ...members];
}

/** True where 1.234 cannot be above a thousand. */
function isSmall({ field, column, domain }: Planned, { choices }: Context): boolean {
  if (!field) return domain === FRACTION;
  return field === "maturity" || (isRate(field) && (choices.units?.[field] ?? column.unit) !== "bp");
}

function settleMark(
  context: Context,
  planned: Planned,
  cells: NumberCells,
  all: readonly NumberCells[],
): Mark | undefined {
  const { table, choices, findings } = context;
  const [own, others] = [provenMark([cells]), provenMark(all.filter((other) => other !== cells))];
  const sure = (own === (others ?? own) ? own : undefined) ?? choices.decimal;
  if (sure) return sure;
  const mark = cells.marks.size === 0 ? likelyMark(table.grid, cells, all) : undefined;
  if (planned.isSpare) return mark;
  const doubt = firstDoubt(table.grid, cells);
  // Where commas part the cells, a decimal point is a matter of course.
  if (mark && (mark !== "point" || table.grid.separator !== ","))
    findings.notes.push(`${doubt.cell} is read as ${doubt[mark]}, since the table seems to have decimal ${mark}s.`);
  if (!mark && !findings.questions.some(({ key }) => key === "decimal"))
    findings.questions.push({
      key: "decimal",
      text: `Is ${doubt.cell} ${doubt.point} or ${doubt.comma}? The table does not show its decimal mark.`,
      options: (["point", "comma"] as const).map((decimal) => ({
        label: `${doubt[decimal]}, with a decimal ${decimal}`,
        answer: { decimal },
      })),
    });
  return mark;
}

/** Every column of numbers in the layout, with its decimal mark settled. */
export function readNumberColumns(context: Context): NumberColumn[] {
  const { grid, firstRow } = context.table;
  const columns = plan(context);
  const all = columns.map(({ column }) => readNumberCells(grid, column.index, firstRow));
  return columns.map((planned, i) => {
    const cells = all[i];
    if (!hasDoubt(cells) || isSmall(planned, context))
      return { ...planned, cells, values: cells.values, needsMark: false };
    const mark = settleMark(context, planned, cells, all);
    return { ...planned, cells, values: mark ? valuesUnder(mark, cells) : cells.values, needsMark: !mark };
  });
}
