// The head of a summary page, the same in every report: what it is, of which portfolio, for what date and in what unit.
import { dateText } from "../src/core/wording";
import type { ImportedPortfolio } from "../src/import/reading";
import { shortName } from "./columns";
import { Sheet } from "./sheet";
import { MAX_SHEET_NAME } from "./sheet-name";

/** Room for the number that a second sheet of the same name gets. */
const NUMBER_ROOM = 2;

/** The portfolio of a report, with what the user said of its date and unit. */
export interface Subject extends Pick<ImportedPortfolio, "name" | "reading"> {
  readonly settings?: object & { readonly asOf?: string; readonly amountsIn?: string };
}

/** "Loans" for "Loans (sheet)" or "tapes/Loans.csv". */
export function portfolioTitle(name: string): string {
  const file = /([^/\\]+)\.(?:csv|tsv|txt|xlsx|xlsm)(?:[:#!](.+))?$/i.exec(name);
  if (file) return file[2] ?? file[1];
  return name.replace(/ \((?:sheet|table)\)$/, "").replace(/^'?(.+?)'?![A-Z]+\d+(?::[A-Z]+\d+)?$/, "$1");
}

/** Such as "Loans Q3 capital". */
export function sheetName(portfolio: string, content: string): string {
  const room = Math.max(8, MAX_SHEET_NAME - NUMBER_ROOM - content.length - 1);
  return `${shortName(portfolioTitle(portfolio), room)} ${content}`;
}

function subjectLine({ name, reading, settings }: Subject): string {
  const exposure = reading.columns.find(({ field }) => field === "exposure");
  const unit = settings?.amountsIn || `the unit of ${exposure ? `the column "${exposure.header}"` : "the exposures"}`;
  const asOf = settings?.asOf ? [`As of ${settings.asOf}`] : [];
  return [portfolioTitle(name), ...asOf, `Calculated on ${dateText()}`, `Amounts in ${unit}`].join("  ·  ");
}

/**
 * Opens a report whose first page is its summary; `newPage` ends that page. `content` is a word or two in lower case for
 * the sheet's name. Warnings stand above every figure.
 */
export function openSummary(content: string, title: string, subject: Subject, warnings: readonly string[]): Sheet {
  const sheet = new Sheet(sheetName(subject.name, content)).line(title, "title").line(subjectLine(subject));
  for (const warning of warnings) sheet.line(warning, "warning");
  return sheet;
}
