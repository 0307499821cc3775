// The regulatory worksheet's copy of a tape, as the columns that the CAPITAL functions read, and its sample.
import type { Tape } from "../../src/analysis/capital/tape";
import { InputError } from "../../src/core/input-error";
import { countText } from "../../src/core/wording";
import { FIELD_LABELS, fieldLabelled } from "../../src/import/fields";
import { type Loan, LOAN_NUMBERS, LOAN_WORDS } from "../../src/regulatory/book/loan";
import { ASSET_CLASSES, type AssetClass } from "../../src/regulatory/irb";
import { IRB_CLASS_NAMES } from "../../src/regulatory/spellings";
import { readForRun, type RunInput, runInput } from "../../src/runs/input";
import { resolveSettings } from "../../src/runs/settings/resolve";
import type { Content } from "../report";
import { type SampleLoan, sampleLoans, UNIT_HEADER } from "../samples/sample-portfolio";
import type { Column } from "../sheet";
import { FORMAT } from "../style";
import { inputColumn } from "./live-sheet";

/** Keeps the arguments and the result of each formula within the 5 MB that Excel allows a custom function. */
const MAX_WORKSHEET_ROWS = 20_000;
/** The workbench measures every cell that has a list, which takes seconds in a long table. */
const MAX_ROWS_WITH_LIST = 1000;

type LoanNumber = (typeof LOAN_NUMBERS)[number];

/** The others are amounts. */
const FORMATS: Partial<Record<LoanNumber, string>> = {
  pd: FORMAT.finePercent,
  lgd: FORMAT.share,
  maturity: FORMAT.decimal,
  sales: FORMAT.decimal,
  haircut: FORMAT.share,
  ltv: FORMAT.share,
  elBest: FORMAT.share,
  loans: FORMAT.whole,
};
/** Here a 0 differs from a blank, so it is written as text, which Excel cannot confuse with one. */
const TRUE_ZEROS: readonly LoanNumber[] = ["pd", "lgd", "maturity", "haircut", "elBest"];

export function refuseIfTooLong({ name, loans: { length } }: Tape): void {
  if (length <= MAX_WORKSHEET_ROWS) return;
  throw new InputError(
    `${name} has ${countText(length)} rows; this worksheet takes ${countText(MAX_WORKSHEET_ROWS)}. For more, use "obligor capital" on the command line.`,
  );
}

/** A usual spelling becomes the list's word, unless it says more than the class, as "Retail SME" does. */
function className({ assetClass }: Loan): Content {
  return (!/sme/i.test(assetClass) && IRB_CLASS_NAMES.read(assetClass)) || assetClass || null;
}

export interface TapeColumns {
  readonly columns: readonly Column[];
  /** The headers of those that totals can be given by, the tape's own first. */
  readonly groupings: readonly string[];
}

/** The id, class, exposure, PD and LGD, then whatever else the tape gives. */
export function tapeColumns({ portfolio, reading, loans }: Tape, amount: string): TapeColumns {
  const hasDefaults = loans.some(({ pd }) => pd === 1);
  const numbers = LOAN_NUMBERS.filter(
    (name) => (name === "elBest" && hasDefaults) || loans.some((loan) => !Number.isNaN(loan[name])),
  ).map((name) => {
    const zero = TRUE_ZEROS.includes(name) ? "0" : 0;
    const values = loans.map((loan) => (Number.isNaN(loan[name]) ? null : loan[name] || zero));
    return inputColumn(FIELD_LABELS[name], values, FORMATS[name] ?? amount);
  });
  const named = LOAN_WORDS.filter((name) => name !== "assetClass" && loans.some((loan) => loan[name] !== ""));
  const words = named.map((name) =>
    inputColumn(
      FIELD_LABELS[name],
      loans.map((loan) => loan[name] || null),
    ),
  );
  const copied: readonly (string | undefined)[] = [...LOAN_NUMBERS, ...LOAN_WORDS, "id"];
  const others = Object.entries(portfolio.groupings)
    .filter(([header]) => !copied.includes(reading.columns.find((column) => column.header === header)?.field))
    .map(([header, { names, index }]) => {
      // It must pass neither for a column of the rules nor for a word that CAPITAL.TOTALS knows.
      const isTaken =
        (fieldLabelled(header) && copied.includes(fieldLabelled(header))) ||
        /^(class|regime|year|bridge)$/i.test(header);
      return inputColumn(
        isTaken ? `${header} as given` : header,
        Array.from(index, (i) => names[i]),
      );
    });
  const id = inputColumn(FIELD_LABELS.id, portfolio.id);
  const assetClass = {
    ...inputColumn(FIELD_LABELS.assetClass, loans.map(className)),
    choices: loans.length <= MAX_ROWS_WITH_LIST ? ASSET_CLASSES : undefined,
  };
  return {
    columns: [id, assetClass, ...numbers, ...words, ...others],
    groupings: [...others, ...words, id].map(({ header }) => header),
  };
}

function sampleClass({ sector, rating, exposure }: SampleLoan): AssetClass {
  if (rating === "AA") return "sovereign";
  if (rating === "A" && sector === "Trade") return "bank";
  if (exposure >= 1e6) return "corporate";
  return sector === "Real estate" ? "mortgage" : "retail";
}

/** The sample portfolio, with made-up classes, maturities, sales, undrawn amounts and collateral. */
export function sampleBook(): RunInput {
  const rows = sampleLoans().map((loan, i) => {
    const assetClass = sampleClass(loan);
    const isCorporate = assetClass === "corporate";
    const isOnProperty = loan.sector === "Real estate" && assetClass !== "sovereign";
    const isRated = assetClass === "sovereign" || assetClass === "bank" || loan.exposure >= 1e7;
    return {
      id: loan.id,
      exposure: loan.exposure,
      pd: loan.pd,
      lgd: loan.lgd,
      rho: loan.rho,
      [UNIT_HEADER]: loan.unit,
      sector: loan.sector,
      "asset class": assetClass,
      maturity: 1 + (i % 9) / 2,
      sales: isCorporate && loan.exposure < 2e6 ? Math.round(loan.exposure / 50_000) : null,
      undrawn: isCorporate && i % 4 === 0 ? loan.exposure / 4 : null,
      item: isCorporate && i % 4 === 0 ? (i % 8 === 0 ? "commitment" : "cancellable") : null,
      "collateral value": isOnProperty ? 1000 * Math.round(loan.exposure / (500 + 50 * (i % 8))) : null,
      "collateral type": isOnProperty ? (isCorporate ? "commercial" : "residential") : null,
      "external rating": isRated ? loan.rating : "unrated",
    };
  });
  const cells = [Object.keys(rows[0]), ...rows.map(Object.values)];
  const { reading, settings } = readForRun({ top: 0, left: 0, cells }, resolveSettings({}));
  if (!reading.portfolio) throw new Error("The sample of the regulatory worksheet cannot be read.");
  return runInput({ name: "Sample", portfolio: reading.portfolio, reading }, settings);
}
