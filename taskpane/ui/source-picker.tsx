// The list from which the user picks a table, a sheet or the selection.
import { type ReactNode, useCallback, useEffect, useState } from "react";
import { messageOf } from "../../src/core/input-error";
import { useHost } from "../host";
import { isCopy, rangeOf, sourceKey, sourceLabel, sourceOf } from "../sources";
import type { Source } from "../workbook";
import { Choice } from "./choice";

interface Props {
  label: string;
  hint?: string;
  /** The key of a source, or "". */
  value: string;
  /** What "" is called. */
  none?: string;
  /** The keys of sources that are not listed, unless one is chosen. */
  omit?: readonly string[];
  onChange(key: string): void;
}

/** Stands in the list for the key of a copy, which may be long. */
const COPY = "copy";

/** A table, a sheet or the selection. The list is made anew whenever the user comes near it. */
export function SourcePicker({ label, hint, value, none = "None", omit, onChange }: Props): ReactNode {
  const { workbook } = useHost();
  const [listed, setListed] = useState<readonly Source[]>([]);
  const [error, setError] = useState<string>();

  const refresh = useCallback(() => {
    workbook.listSources().then(
      (sources) => {
        setListed(sources);
        setError(undefined);
      },
      (failure) => setError(messageOf(failure)),
    );
  }, [workbook]);

  useEffect(() => {
    refresh();
    return workbook.onSourcesChanged?.(refresh);
  }, [workbook, refresh]);

  function choose(key: string): void {
    if (key === COPY) return;
    if (key !== "selection") return onChange(key);
    workbook.readTable({ kind: key }).then(
      (grid) => onChange(sourceKey(rangeOf(grid))),
      (failure) => setError(messageOf(failure)),
    );
  }

  const chosen = sourceOf(value);
  const offered = listed.filter((source) => !omit?.includes(sourceKey(source)));
  const sources = chosen && !offered.some((source) => sourceKey(source) === value) ? [chosen, ...offered] : offered;
  const copy = isCopy(value) ? [[COPY, "As in the loaded settings"] as const] : [];
  const options = [
    ["", none] as const,
    ...copy,
    ...sources.map((source) => [sourceKey(source), sourceLabel(source)] as const),
  ];
  return (
    <Choice
      {...{ label, hint, options, error }}
      value={isCopy(value) ? COPY : value}
      onChange={choose}
      onFocus={refresh}
    />
  );
}
