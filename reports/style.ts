import type { StyleName } from "./report";

export interface Style {
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** In points. */
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
}

export const STYLES: Readonly<Record<StyleName, Style>> = {
  title: { bold: true, size: 16, color: "#12395B" },
  note: { color: "#595959" },
  warning: { bold: true, color: "#A4262C" },
  heading: { bold: true, size: 12, color: "#12395B" },
  header: { bold: true, color: "#FFFFFF", fill: "#12395B" },
  body: {},
  input: { color: "#0000FF", fill: "#FFF8DC" },
  total: { bold: true, fill: "#E8EEF4" },
};

/** After Okabe and Ito (2008), which colour-blind readers can tell apart. */
export const SERIES_COLORS = ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#7F7F7F"] as const;

export const FORMAT = {
  whole: "#,##0",
  decimal: "#,##0.00",
  fine: "0.0000",
  share: "0.0%",
  percent: "0.00%",
  finePercent: "0.000%",
} as const;

/** Decimals only where amounts of this size need them. */
export function amountFormat(size: number): string {
  const magnitude = Math.abs(size);
  return magnitude >= 10_000 ? FORMAT.whole : magnitude >= 10 ? FORMAT.decimal : FORMAT.fine;
}

/** A number as a sheet would show it in one of the formats above. */
export function formatNumber(value: number, format?: string): string {
  if (!format || format === "General") return value.toLocaleString("en-US", { maximumSignificantDigits: 6 });
  const decimals = /\.([0#]+)/.exec(format)?.[1] ?? "";
  return value.toLocaleString("en-US", {
    style: format.includes("%") ? "percent" : "decimal",
    minimumFractionDigits: decimals.replaceAll("#", "").length,
    maximumFractionDigits: decimals.length,
    useGrouping: format.includes(","),
  });
}
