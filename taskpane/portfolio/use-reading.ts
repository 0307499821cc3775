// Reads a loan table from the workbook under the answers given for it.
import { useCallback, useEffect, useRef, useState } from "react";
import { InputError, messageOf } from "../../src/core/input-error";
import type { Choices } from "../../src/import/choices";
import type { Grid } from "../../src/import/grid";
import type { Reading } from "../../src/import/reading";
import { type TableChoices, TableQuestion } from "../../src/import/side/choices";
import { readForRun } from "../../src/runs/input";
import { ANSWER_SETTINGS } from "../../src/runs/settings/reading";
import { resolveSettings } from "../../src/runs/settings/resolve";
import type { GivenSettings } from "../../src/runs/settings/table";
import { useHost } from "../host";
import { tableSetting } from "../settings/field";
import { useSettings } from "../settings/store";
import type { Stored, TableSettings } from "../settings/stored";
import { sourceOf } from "../sources";
import type { Workbook } from "../workbook";

const { label, kind, help } = ANSWER_SETTINGS.ratingPds;
export const RATING_TABLE = tableSetting(label, kind.read, help);

/** What is known of a source. With neither a reading nor an error, it is being read. */
export interface ReadingState {
  readonly source: string;
  readonly done?: number;
  readonly reading?: Reading;
  readonly error?: string;
}

type Options = Pick<Choices, "needsRho">;
type Read = ReturnType<typeof readForRun>;

export interface Reader {
  readonly state: ReadingState;
  readAfresh(source: string, table: TableSettings, given: GivenSettings, options: Options): Promise<Read>;
}

/** While the table of ratings has a question open, the portfolio's step shows that table's field. */
const RATINGS_IN_QUESTION: Reading = {
  columns: [],
  questions: [{ key: "ratingPds", text: "The table of PDs needs an answer.", options: [], table: "ratingPds" }],
  problems: [],
  problemCount: 0,
  notes: [],
};

function ratingAnswers(stored: Stored, { ratingTable = "" }: TableSettings): TableChoices | undefined {
  return stored.tables[ratingTable]?.sideTables?.ratingPds;
}

/** Reads a portfolio's cells under its answers and with its table of ratings. */
export async function readTape(
  grid: Grid,
  table: TableSettings,
  stored: Stored,
  workbook: Workbook,
  given: GivenSettings,
  options?: Options,
): Promise<Read> {
  const ratingPds = await RATING_TABLE.read(table.ratingTable ?? "", workbook, ratingAnswers(stored, table));
  return readForRun(grid, resolveSettings({ ...table.choices, ratingPds, ...given }), options);
}

/** Keeps the reading of a source up to date with the user's answers, fetching its cells only when it must. */
export function useReading(source: string, table: TableSettings, needsRho: boolean): Reader {
  const { workbook } = useHost();
  const { stored, store } = useSettings();
  const answers = ratingAnswers(stored, table);
  const [state, setState] = useState<ReadingState>({ source });
  const fetched = useRef<{ source: string; grid: Grid }>();
  const latest = useRef(0);

  const read = useCallback(
    async (source: string, table: TableSettings, given: GivenSettings, options: Options): Promise<Read> => {
      const place = sourceOf(source);
      if (!place) throw new InputError("Choose a portfolio first, or insert the sample.");
      const turn = ++latest.current;
      const show = (known: Partial<ReadingState>): void => {
        if (turn === latest.current) setState({ source, ...known });
      };
      setState((old) => (old.error ? { source } : old));
      try {
        const kept = fetched.current?.source === source ? fetched.current.grid : undefined;
        const grid = kept ?? (await workbook.readTable(place, (done) => done < 1 && show({ done })));
        if (turn === latest.current) fetched.current = { source, grid };
        const read = await readTape(grid, table, store.current().stored, workbook, given, options);
        show({ reading: read.reading });
        return read;
      } catch (error) {
        show(error instanceof TableQuestion ? { reading: RATINGS_IN_QUESTION } : { error: messageOf(error) });
        throw error;
      }
    },
    [workbook, store],
  );

  useEffect(() => {
    read(source, table, {}, { needsRho }).catch(() => undefined); // the state has the error
  }, [read, source, table, needsRho, answers]);

  return {
    state: state.source === source ? state : { source },
    readAfresh(...what) {
      fetched.current = undefined;
      return read(...what);
    },
  };
}
