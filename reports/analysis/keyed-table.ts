// Tables whose columns go by name, and how many of their rows a chart shows.
import { rowsOf } from "../columns";
import type { Area } from "../report";
import type { Column, Sheet } from "../sheet";

/** More segments than this would make a chart unreadable. */
export const MAX_CHARTED = 12;

type Columns = Readonly<Record<string, Column | undefined>>;
type Areas<C extends Columns> = { readonly [Key in keyof C]: C[Key] extends Column ? Area : Area | undefined };

/** Adds a table of the columns that are given, and returns under their keys the cells that a chart should show. */
export function keyedTable<C extends Columns>(sheet: Sheet, title: string, columns: C): Areas<C> {
  const given = Object.entries(columns).filter((entry): entry is [string, Column] => entry[1] !== undefined);
  const areas = sheet.table(title, { columns: given.map(([, column]) => column) });
  const charted = areas.map((area) => rowsOf(area, 0, MAX_CHARTED));
  return Object.fromEntries(given.map(([key], i) => [key, charted[i]])) as Areas<C>;
}

/** What a chart's title must add when it cannot show every segment. */
export function chartedNote(segments: number, which: string): string {
  return segments > MAX_CHARTED ? ` (the ${MAX_CHARTED} ${which})` : "";
}
