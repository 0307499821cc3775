// Watches the settings and the cells on which a run's results rest.
import { useEffect, useState } from "react";
import { useHost } from "../host";
import { useSettings } from "../settings/store";
import type { RunBasis } from "./basis";

/** In milliseconds, so that a burst of edits costs one reading. */
const PAUSE = 400;

/** A sentence on why the results are out of date, if they are. It goes again when the change is undone. */
export function useStaleness(basis: RunBasis | undefined): string | undefined {
  const { workbook } = useHost();
  const { stored, store } = useSettings();
  const [found, setFound] = useState<{ basis: RunBasis; change?: string }>();

  useEffect(() => {
    if (!basis) return;
    let timer: ReturnType<typeof setTimeout>;
    let latest = 0;
    function compareSoon(): void {
      const turn = ++latest;
      clearTimeout(timer);
      timer = setTimeout(() => void compare(turn).catch(() => undefined), PAUSE); // the end of an edit brings another try
    }
    const compare = async (turn: number): Promise<void> => {
      await store.followRenames(workbook);
      const change = await basis.changeInTables(store.current().stored, workbook);
      if (turn === latest) setFound({ basis, change });
    };
    const stopEdits = workbook.onCellsChanged((sheetId) => {
      basis.noteEdit(sheetId);
      compareSoon();
    });
    const stopSources = workbook.onSourcesChanged?.(compareSoon);
    compareSoon(); // for edits made during the run
    return () => {
      latest++;
      clearTimeout(timer);
      stopEdits();
      stopSources?.();
    };
  }, [basis, workbook, store]);

  return basis && (basis.changeInSettings(stored) ?? (found?.basis === basis ? found.change : undefined));
}
