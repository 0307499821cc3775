// Finds the column that a user means by the name of a grouping.
import { nameKey, type Portfolio } from "../portfolio/portfolio";

/** The header as the portfolio spells it, if it has one. "sector" is the sector's column, whatever its header. */
export function groupingHeader({ groupings, sector }: Portfolio, name: string): string | undefined {
  const headers = Object.keys(groupings);
  const named = headers.find((header) => nameKey(header) === nameKey(name));
  if (named !== undefined || nameKey(name) !== "sector") return named;
  return headers.find((header) => groupings[header].index === sector?.index);
}
