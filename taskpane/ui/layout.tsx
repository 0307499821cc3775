// The pane's building blocks of layout: stacks, rows, sections, notes and folds.
import { Caption1, makeStyles, Subtitle2, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  stack: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gap: tokens.spacingVerticalM,
    "&[hidden]": { display: "none" },
  },
  pair: {
    display: "grid",
    gridTemplateColumns: "repeat(2, minmax(0, 1fr))",
    alignItems: "start",
    gap: tokens.spacingHorizontalS,
  },
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: tokens.spacingHorizontalS },
  heading: { margin: `${tokens.spacingVerticalXS} 0 0` },
  note: { margin: 0, color: tokens.colorNeutralForeground2, overflowWrap: "anywhere" },
  summary: { cursor: "pointer", fontWeight: tokens.fontWeightSemibold },
  folded: { padding: `${tokens.spacingVerticalS} 0 0 ${tokens.spacingHorizontalM}` },
  list: { margin: 0, paddingLeft: tokens.spacingHorizontalL, overflowWrap: "anywhere" },
});

interface Parent {
  children: ReactNode;
}

/** A hidden stack keeps its state, and its jobs run on. */
export function Stack({ children, hidden }: Parent & { hidden?: boolean }): ReactNode {
  return (
    <div className={useStyles().stack} hidden={hidden}>
      {children}
    </div>
  );
}

/** Two short fields side by side. */
export function Pair({ children }: Parent): ReactNode {
  return <div className={useStyles().pair}>{children}</div>;
}

/** Buttons side by side, wrapping where they must. */
export function Row({ children }: Parent): ReactNode {
  return <div className={useStyles().row}>{children}</div>;
}

export function Section({ title, children }: Parent & { title: string }): ReactNode {
  const styles = useStyles();
  return (
    <section className={styles.stack}>
      <Subtitle2 as="h2" className={styles.heading}>
        {title}
      </Subtitle2>
      {children}
    </section>
  );
}

export function Note({ children }: Parent): ReactNode {
  return (
    <Caption1 as="p" block className={useStyles().note}>
      {children}
    </Caption1>
  );
}

export function List({ items }: { items: readonly ReactNode[] }): ReactNode {
  return (
    <ul className={useStyles().list}>
      {items.map((item, i) => (
        <li key={i}>{item}</li>
      ))}
    </ul>
  );
}

/** What is rarely needed. `changed` tells the user that something in there bears on the result. */
export function Fold({ title, changed, children }: Parent & { title: string; changed?: boolean }): ReactNode {
  const styles = useStyles();
  return (
    <details>
      <summary className={styles.summary}>
        {title}
        {changed && <Caption1> (changed)</Caption1>}
      </summary>
      <div className={styles.folded}>
        <Stack>{children}</Stack>
      </div>
    </details>
  );
}
