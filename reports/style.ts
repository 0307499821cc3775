// How reports look: the styles of cells, the colours of charts, and number formats.
import type { ColorName, Series, StyleName } from "./report";

export interface Style {
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** In points. */
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: "right";
}

export const STYLES: Readonly<Record<StyleName, Style>> = {
  title: { bold: true, size: 16, color: "#12395B" },
  note: { color: "#595959" },
  warning: { bold: true, color: "#A4262C" },
  heading: { bold: true, size: 12, color: "#12395B" },
  header: { bold: true, color: "#FFFFFF", fill: "#12395B" },
  body: {},
  // A dark blue, which a dark theme turns into a light one. Pure blue would stay as it is, on a dark ground.
  input: { color: "#0B3D91", fill: "#FFF3C4" },
  total: { bold: true, fill: "#E8EEF4" },
  breach: { bold: true, color: "#A4262C", fill: "#FDE7E9" },
  figure: { bold: true, size: 14, color: "#12395B", fill: "#E8EEF4", align: "right" },
  figureLabel: { color: "#444444", fill: "#E8EEF4", align: "right" },
  caption: { color: "#444444", fill: "#E8EEF4" },
};

/** The size of the default font, and the height of a row of it. */
export const FONT_POINTS = 11;
export const ROW_POINTS = 15;
/** Of a printed page. The footer, with the sheet's name and the page number, stands in the bottom margin. */
export const MARGIN_INCHES = { left: 0.5, right: 0.5, top: 0.5, bottom: 0.7 } as const;

/** After Okabe and Ito (2008), which colour-blind readers can tell apart. */
const SERIES_COLORS = ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#7F7F7F"] as const;

/** Middle tones, which show on white and on a dark theme. */
export const COLORS: Readonly<Record<Exclude<ColorName, "none">, string>> = {
  exposure: "#9FB3C8",
  el: "#009E73",
  var: "#E69F00",
  es: "#8E5BB5",
  capital: "#0072B2",
  base: "#8A8F98",
  stressed: "#D55E00",
  proposed: "#56B4E9",
  rise: "#C9485B",
  fall: "#5AAE61",
  limit: "#D13438",
  neutral: "#627D98",
};

/** The colour of a chart's series number `i`, or of one of its points. Undefined where nothing is drawn. */
export function colorOf({ color, pointColors }: Series, i: number, point?: number): string | undefined {
  const name = (point === undefined ? null : pointColors?.[point]) ?? color;
  if (name === "none") return undefined;
  return name ? COLORS[name] : SERIES_COLORS[i % SERIES_COLORS.length];
}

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

const SCALES = [
  { from: 1e10, size: 1e9, code: ',,,"bn"' },
  { from: 1e6, size: 1e6, code: ',,"m"' },
  { from: 1e4, size: 1e3, code: ',"k"' },
];

/** For axes and the values on bars, where amounts up to this size must be short: 12.3m for 12,345,678. */
export function shortFormat(size: number): string {
  const magnitude = Math.abs(size);
  const scale = SCALES.find((one) => magnitude >= one.from);
  const shown = magnitude / (scale?.size ?? 1);
  return (shown >= 200 ? "#,##0" : shown >= 10 ? "0.0" : shown >= 1 ? "0.00" : FORMAT.fine) + (scale?.code ?? "");
}

/** The format with a plus sign on a rise. */
export function signedFormat(format: string): string {
  return `+${format};-${format};${format}`;
}

/** A number as a sheet would show it in one of the formats above. */
export function formatNumber(value: number, format?: string): string {
  if (!format || format === "General") return value.toLocaleString("en-US", { maximumSignificantDigits: 6 });
  const [, plus, digits, thousands, suffix = ""] = /^(\+?)([^;"]*?)(,*)(?:"(.*?)")?(?:;|$)/.exec(format) ?? [
    "",
    "",
    format,
    "",
  ];
  const decimals = /\.([0#]+)/.exec(digits)?.[1] ?? "";
  const text = (value / 1000 ** thousands.length).toLocaleString("en-US", {
    style: digits.includes("%") ? "percent" : "decimal",
    minimumFractionDigits: decimals.replaceAll("#", "").length,
    maximumFractionDigits: decimals.length,
    useGrouping: digits.includes(","),
  });
  return (value > 0 ? plus : "") + text + suffix;
}
