import { useCallback, useEffect, useRef, useState } from "react";
import { readPortfolio } from "../../src/import/read-portfolio";
import { runInput } from "../../src/runs/input";
import { useHost } from "../host";
import { useSettings } from "../settings/store";
import { NO_CHOICES, type TableSettings } from "../settings/stored";
import { sourceKey, sourceLabel, sourceOf } from "../sources";
import type { Workbook } from "../workbook";
import { type ChosenPortfolio, importedPortfolio } from "./chosen-portfolio";
import { type ReadingState, useReading } from "./use-reading";

/** What the portfolio step needs beyond what every view does. */
export interface PortfolioStepState extends ChosenPortfolio, ReadingState {
  readonly table: TableSettings;
  setTable(table: TableSettings): void;
  readAgain(): void;
}

/** Enough to tell a loan book by, and quick to read whatever the sheet's size. */
const CORNER = { row: 0, column: 0, rows: 300, columns: 100 };

/** The key of the sheet in view, if it holds a loan book. */
async function portfolioInView(workbook: Workbook): Promise<string> {
  const name = await workbook.activeSheet?.();
  if (!name) return "";
  const corner = await workbook.readTable({ kind: "range", sheet: name, area: CORNER });
  const { tally } = readPortfolio(corner, { needsRho: false });
  return tally?.used ? sourceKey({ kind: "sheet", name }) : "";
}

export function useChosenPortfolio(needsRho: boolean): PortfolioStepState {
  const { workbook } = useHost();
  const { stored, store } = useSettings();
  // An offer is stored only once it is used, so that opening the pane does not change the workbook.
  const [offered, setOffered] = useState("");
  const offer = useRef(Promise.resolve(""));
  const source = stored.source ?? offered;
  const table = stored.tables[source] ?? NO_CHOICES;
  const { state, readAfresh } = useReading(source, table, needsRho);

  const choose = useCallback((source: string) => store.update((old) => ({ ...old, source })), [store]);

  useEffect(() => {
    if (store.current().stored.source === undefined) offer.current = portfolioInView(workbook).catch(() => "");
    void offer.current.then(setOffered);
    return workbook.onSourcesChanged?.((opened) => opened && choose(sourceKey(opened)));
  }, [workbook, store, choose]);

  return {
    ...state,
    table,
    choose,
    setTable: (table) => store.update((old) => ({ ...old, source, tables: { ...old.tables, [source]: table } })),
    readAgain: () => void readAfresh(source, table, {}, { needsRho }).catch(() => undefined), // the state has the error
    async readInput(given = {}, options = {}) {
      // The store's own state, since settings may have been loaded since this was rendered.
      const key = store.current().stored.source ?? (await offer.current);
      const { reading, settings } = await readAfresh(
        key,
        store.current().stored.tables[key] ?? NO_CHOICES,
        given,
        options,
      );
      if (store.current().stored.source === undefined) choose(key);
      const place = sourceOf(key);
      return runInput(importedPortfolio(place ? sourceLabel(place) : "", reading), settings);
    },
  };
}
