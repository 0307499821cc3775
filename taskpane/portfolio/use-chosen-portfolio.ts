import { useCallback, useEffect, useState } from "react";
import { readPortfolio } from "../../src/portfolio/read-portfolio";
import { useHost } from "../host";
import { useSettings } from "../settings/store";
import { NO_CHOICES, type TableSettings } from "../settings/stored";
import { sourceKey, sourceLabel, sourceOf } from "../sources";
import type { Workbook } from "../workbook";
import { bookOf, type ChosenPortfolio } from "./book";
import { type ReadingState, useReading } from "./use-reading";

/** What the portfolio step needs beyond what every view does. */
export interface PortfolioStepState extends ChosenPortfolio, ReadingState {
  readonly table: TableSettings;
  setTable(table: TableSettings): void;
  readAgain(): void;
}

/** The key of the sheet in view, if it holds a loan book. */
async function bookInView(workbook: Workbook): Promise<string> {
  const name = await workbook.activeSheet?.();
  if (!name) return "";
  const { tally } = readPortfolio(await workbook.readTable({ kind: "sheet", name }), { needsRho: false });
  return tally?.used ? sourceKey({ kind: "sheet", name }) : "";
}

export function useChosenPortfolio(needsRho: boolean): PortfolioStepState {
  const { workbook } = useHost();
  const { stored, store } = useSettings();
  // An offer is stored only once it is used, so that opening the pane does not change the workbook.
  const [offered, setOffered] = useState("");
  const source = stored.source ?? offered;
  const table = stored.tables[source] ?? NO_CHOICES;
  const { state, readAfresh } = useReading(source, table, needsRho);

  const choose = useCallback((source: string) => store.update((old) => ({ ...old, source })), [store]);

  useEffect(() => {
    if (store.current().stored.source === undefined) bookInView(workbook).then(setOffered, () => setOffered(""));
    return workbook.onSourcesChanged?.((opened) => opened && choose(sourceKey(opened)));
  }, [workbook, store, choose]);

  return {
    ...state,
    table,
    choose,
    setTable: (table) => store.update((old) => ({ ...old, source, tables: { ...old.tables, [source]: table } })),
    readAgain: () => void readAfresh(needsRho).catch(() => undefined), // the state has the error
    async readBook(options) {
      const reading = await readAfresh(options?.needsRho ?? true);
      if (stored.source === undefined) choose(source);
      const place = sourceOf(source);
      return bookOf(place ? sourceLabel(place) : "", reading);
    },
  };
}
