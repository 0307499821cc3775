// From a portfolio as it was read to the loans that the capital rules weigh.
import { InputError } from "../../core/input-error";
import { amountText, counted, quoted } from "../../import/cells/cell-text";
import { spaced } from "../../import/cells/headings";
import type { ImportedPortfolio, Reading } from "../../import/reading";
import type { Labels, Portfolio } from "../../portfolio/portfolio";
import { guessSalesUnit } from "../../regulatory/asset-classes";
import { blankLoan, type CapitalChoices, type Loan, LOAN_NUMBERS, LOAN_WORDS } from "../../regulatory/book/loan";
import { isDefaultRating } from "../../regulatory/credit-quality";
import { FLAG_NAMES, STAGE_NAMES } from "../../regulatory/spellings";

/** Unlike the portfolio of a run, it has the rows with nothing but an undrawn amount. */
export interface Tape extends ImportedPortfolio {
  readonly loans: readonly Loan[];
  readonly warnings: readonly string[];
}

const HOLDS_UNDRAWN = /\bead\b|exposure at default|exposure value|risikopositionswert|bei ausfall/;
const SET_ASIDE = /^The column .* is not used\./;

export function loansOf(portfolio: Portfolio, { regulatory }: Reading): Loan[] {
  const { exposure, pd, lgd, loans, client } = portfolio;
  const numbers: Partial<Record<string, Float64Array | Labels>> = { ...regulatory, exposure, pd, lgd, loans };
  const words: typeof numbers = { ...regulatory, client };
  const given = <T>(names: readonly string[], columns: typeof numbers): [string, T][] =>
    names.flatMap((name): [string, T][] => (columns[name] ? [[name, columns[name] as T]] : []));
  const [figures, labels] = [given<Float64Array>(LOAN_NUMBERS, numbers), given<Labels>(LOAN_WORDS, words)];
  return portfolio.id.map((_, row) => {
    const loan: Record<string, unknown> = blankLoan();
    for (const [name, values] of figures) loan[name] = values[row];
    // A worksheet cannot tell a 0 from a blank, and neither is a name.
    for (const [name, { names, index }] of labels) loan[name] = names[index[row]] === "0" ? "" : names[index[row]];
    return loan as Loan;
  });
}

function refuseOpen({ problems: [problem], questions: [question] }: Reading): never {
  const cause = problem ? `${problem.address ?? "The table"}: ${problem.cause}` : question.text;
  throw new InputError(`Rows with nothing but an undrawn amount count for capital, but cannot be read. ${cause}`);
}

const OWN_FACTOR = /\bccf\b|conversion factor/;
const DEFAULT_FLAG = /^(is |in )?(default(ed)?|npl|npe|non performing)( flag| status| indicator)?$/;

/** Columns that a reader would expect to count, but do not. */
function unheeded({ groupings, pd }: Portfolio, { columns, regulatory }: Reading): string[] {
  return columns.flatMap(({ header, field }) => {
    if (!field && regulatory?.undrawn && OWN_FACTOR.test(spaced(header))) {
      return [`${quoted(header)} is not used: undrawn amounts take the regime's conversion factors.`];
    }
    const isFlag = !field && DEFAULT_FLAG.test(spaced(header));
    if (!isFlag && field !== "stage" && field !== "externalRating") return [];
    if (!Object.hasOwn(groupings, header)) return [];
    const { names, index } = groupings[header];
    const saysDefault = names.map((name) => {
      if (field === "stage") return STAGE_NAMES.read(name) === "3";
      return isFlag ? FLAG_NAMES.read(name) === "yes" || /^default/i.test(name) : isDefaultRating(name);
    });
    const rows = pd.filter((value, row) => value < 1 && saysDefault[index[row]]).length;
    return rows > 0
      ? [
          `${quoted(header)} shows a default in ${counted(rows, "row")} with a PD below 1. Only a PD of 1 counts as one.`,
        ]
      : [];
  });
}

export function tapeOf({ name, reading: drawn }: ImportedPortfolio): Tape {
  const headerOf = (wanted: string): string => drawn.columns.find(({ field }) => field === wanted)?.header ?? "";
  const isEad = drawn.regulatory?.undrawn !== undefined && HOLDS_UNDRAWN.test(spaced(headerOf("exposure")));
  const reading = isEad
    ? { ...drawn, regulatory: { ...drawn.regulatory, undrawn: undefined } }
    : (drawn.withUndrawn ?? drawn);
  const portfolio = reading.portfolio ?? refuseOpen(reading);
  const leftOut = reading.tally?.leftOut.filter(({ reason }) => reason === "bad" || reason === "hidden") ?? [];
  const warnings = [
    ...leftOut.map(({ text, exposure }) => `No total holds ${text}, with an exposure of ${amountText(exposure)}.`),
    ...unheeded(portfolio, reading),
    ...reading.notes.filter((note) => SET_ASIDE.test(note)),
    ...(isEad
      ? [`${quoted(headerOf("undrawn"))} is not added, as ${quoted(headerOf("exposure"))} is taken to include it.`]
      : []),
  ];
  return { name, portfolio, reading, loans: loansOf(portfolio, reading), warnings };
}

export function defaultChoices({ reading: { regulatory } }: Tape): CapitalChoices {
  return {
    regime: "basel3",
    year: new Date().getFullYear(),
    approach: "advanced",
    usualClass: "corporate",
    salesUnit: guessSalesUnit(Array.from(regulatory?.sales ?? [])),
    amountUnit: 1,
  };
}
