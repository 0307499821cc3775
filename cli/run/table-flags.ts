// The flags that answer a side table's questions, such as --table-column rating-pds=1Y, and its reading under them.
import { loadTable } from "../../library/files";
import { InputError } from "../../src/core/input-error";
import type { Grid } from "../../src/import/grid";
import { type TableChoices, TableQuestion } from "../../src/import/side/choices";
import { TABLE_ANSWERS } from "../../src/runs/settings/table-answers";
import { asUsage, type Flags, type FlagTable, UsageError } from "../flags";
import { aligned } from "../terminal";

export const TABLE_FLAGS: FlagTable<string> = Object.fromEntries(
  Object.entries(TABLE_ANSWERS).map(([answer, { label, kind }]) => {
    const values = kind.options ? `: ${Object.keys(kind.options).join(", ")}` : "";
    const value = `FLAG=${kind.options ? answer.toUpperCase() : kind.placeholder}`;
    return [`table-${answer}`, { value, repeats: true, help: `${label}${values}. Repeats.` }];
  }),
);

export const forShell = (text: string): string =>
  /^[\w=.:-]*$/.test(text) ? text : /["$`!\\]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;

/** Each answer on the command line, with the flag of the table that it is about. */
function answersIn(flags: Flags<string>): { table: string; answer: keyof TableChoices; typed: string }[] {
  return (Object.keys(TABLE_ANSWERS) as (keyof TableChoices)[]).flatMap((answer) =>
    flags.texts(`table-${answer}`).map((given) => {
      const [, table, typed] = /^(?:--)?([^=]+)=(.+)$/s.exec(given) ?? [];
      if (table) return { table, answer, typed };
      throw new UsageError(`--table-${answer} is "${given}", but must name its table, as in rating-pds=${given}.`);
    }),
  );
}

/** Refuses an answer about a table that is not among those given. */
export function checkTableAnswers(flags: Flags<string>): void {
  const idle = answersIn(flags).find(({ table }) => !flags.has(table));
  if (idle) throw new UsageError(`--table-${idle.answer} has no effect without a table given by --${idle.table}.`);
}

/** Reads the table that a flag names. A question comes back as an error that lists the flags which answer it. */
export function flaggedTable<T>(flags: Flags<string>, flag: string, read: (grid: Grid, choices: TableChoices) => T): T {
  const own = answersIn(flags).filter(({ table }) => table === flag);
  const choices: TableChoices = Object.fromEntries(
    own.map(({ answer, typed }) => [
      answer,
      asUsage(() => TABLE_ANSWERS[answer].kind.parse(typed, `--table-${answer}`)),
    ]),
  );
  return loadTable(flags.texts(flag)[0], (grid, named) => {
    try {
      return read(grid, { ...named, ...choices });
    } catch (error) {
      if (!(error instanceof TableQuestion) || error.options.length === 0) throw error;
      const flagsFor = (answer: TableChoices): string =>
        Object.entries(answer)
          .map(([name, value]) => `--table-${name} ${forShell(`${flag}=${value}`)}`)
          .join(" ");
      throw new InputError(
        `${error.message}\n${aligned(error.options.map(({ label, answer }) => ["", flagsFor(answer), label]))}`,
      );
    }
  });
}
