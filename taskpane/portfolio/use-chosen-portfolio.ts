// Keeps the choice of the loan table, with its answers and its reading.
import { useCallback, useEffect, useRef, useState } from "react";
import { readPortfolio } from "../../src/import/read-portfolio";
import { runInput } from "../../src/runs/input";
import { useHost } from "../host";
import { renamedKey, renamesBetween } from "../settings/renames";
import { useSettings } from "../settings/store";
import { NO_CHOICES, type Stored, type TableSettings } from "../settings/stored";
import { keyLabel, sourceKey } from "../sources";
import type { SourceIds, Workbook } from "../workbook";
import { type ChosenPortfolio, importedPortfolio } from "./chosen-portfolio";
import { type ReadingState, useReading } from "./use-reading";

/** What the portfolio step needs beyond what every view does. */
export interface PortfolioStepState extends ChosenPortfolio, ReadingState {
  readonly table: TableSettings;
  setTable(table: TableSettings): void;
  /** Counts the runs that an open question or problem has stopped. */
  readonly refusals: number;
  readAgain(): void;
}

/** Enough to tell a loan book by, and quick to read whatever the sheet's size. */
const CORNER = { row: 0, column: 0, rows: 300, columns: 100 };

interface Offer {
  readonly key: string;
  readonly ids?: SourceIds;
}

const NO_OFFER: Offer = { key: "" };

const offeredKey = ({ key, ids }: Offer, stored: Stored): string => renamedKey(key, renamesBetween(ids, stored.ids));

/** The sheet in view, if it holds a loan book. */
async function portfolioInView(workbook: Workbook, { reports }: Stored): Promise<Offer> {
  const name = await workbook.activeSheet?.();
  if (!name || reports?.includes(sourceKey({ kind: "sheet", name }))) return NO_OFFER;
  const corner = await workbook.readTable({ kind: "range", sheet: name, area: CORNER });
  const { tally } = readPortfolio(corner, { needsRho: false });
  return tally?.used ? { key: sourceKey({ kind: "sheet", name }), ids: await workbook.sourceIds() } : NO_OFFER;
}

export function useChosenPortfolio(needsRho: boolean): PortfolioStepState {
  const { workbook } = useHost();
  const { stored, store } = useSettings();
  // An offer is stored only once it is used, so that opening the pane does not change the workbook.
  const [offered, setOffered] = useState(NO_OFFER);
  const [refusals, setRefusals] = useState(0);
  const offer = useRef(Promise.resolve(NO_OFFER));
  const source = stored.source ?? offeredKey(offered, stored);
  const table = stored.tables[source] ?? NO_CHOICES;
  const { state, readAfresh } = useReading(source, table, needsRho);

  const choose = useCallback((source: string) => store.update((old) => ({ ...old, source })), [store]);

  useEffect(() => {
    const { stored } = store.current();
    if (stored.source === undefined) offer.current = portfolioInView(workbook, stored).catch(() => NO_OFFER);
    void offer.current.then(setOffered);
    void store.followRenames(workbook);
    return workbook.onSourcesChanged?.((opened) => {
      if (opened) choose(sourceKey(opened));
      void store.followRenames(workbook);
    });
  }, [workbook, store, choose]);

  return {
    ...state,
    table,
    choose,
    refusals,
    setTable: (table) => store.update((old) => ({ ...old, source, tables: { ...old.tables, [source]: table } })),
    readAgain: () => void readAfresh(source, table, {}, { needsRho }).catch(() => undefined), // the state has the error
    async readInput(given = {}, options = {}) {
      // The store's own state, since settings may have been loaded since this was rendered.
      const key = store.current().stored.source ?? offeredKey(await offer.current, store.current().stored);
      const { reading, settings } = await readAfresh(
        key,
        store.current().stored.tables[key] ?? NO_CHOICES,
        given,
        options,
      );
      if (store.current().stored.source === undefined) choose(key);
      if (!reading.portfolio) setRefusals((count) => count + 1);
      return runInput(importedPortfolio(keyLabel(key), reading), settings);
    },
  };
}
