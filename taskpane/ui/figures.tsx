// A table of figures, and amounts short enough for it.
import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": { padding: "3px 0 3px 8px", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
    "& th": { fontWeight: tokens.fontWeightSemibold },
    "& tr > *": { textAlign: "right" },
    "& tr > :first-child": { paddingLeft: 0, textAlign: "left", overflowWrap: "anywhere" },
    "& tbody th": { fontWeight: tokens.fontWeightRegular },
  },
});

interface Props {
  /** For screen readers and tests. */
  label: string;
  headers?: readonly string[];
  /** Each row starts with its name. Three short figures fit beside it. */
  rows: readonly (readonly ReactNode[])[];
}

export function Figures({ label, headers, rows }: Props): ReactNode {
  return (
    <table className={useStyles().table} aria-label={label}>
      {headers && (
        <thead>
          <tr>
            {headers.map((header, i) => (
              <th key={i} scope="col">
                {header}
              </th>
            ))}
          </tr>
        </thead>
      )}
      <tbody>
        {rows.map(([name, ...cells], i) => (
          <tr key={i}>
            <th scope="row">{name}</th>
            {cells.map((cell, j) => (
              <td key={j}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** An amount short enough for the pane, such as 837.8M. The sheet has all its digits. */
export function shortAmount(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return "0";
  return value.toLocaleString("en-US", {
    notation: size < 1e-4 ? "scientific" : size < 10_000 ? "standard" : "compact",
    minimumSignificantDigits: 4,
    maximumSignificantDigits: 4,
  });
}
