// The searchable list of worksheet functions.
import { Link, makeStyles, SearchBox, tokens } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { CATALOG, type CatalogEntry } from "../../functions/catalog";
import { InsertButton } from "../run/insert-button";
import { List, Note, Section, Stack } from "../ui/layout";
import { exampleSheet } from "./example-sheet";
import { searchFunctions } from "./search-functions";

const useStyles = makeStyles({
  summary: { cursor: "pointer" },
  name: { fontWeight: tokens.fontWeightSemibold },
  details: { padding: `${tokens.spacingVerticalS} 0 ${tokens.spacingVerticalS} ${tokens.spacingHorizontalM}` },
  formula: { fontFamily: tokens.fontFamilyMonospace, fontSize: tokens.fontSizeBase200, overflowWrap: "anywhere" },
});

function FunctionDetails({ entry }: { entry: CatalogEntry }): ReactNode {
  const { name, parameters, remarks, example } = entry;
  const styles = useStyles();
  return (
    <div className={styles.details}>
      <Stack>
        <List
          items={parameters.map(({ name, optional, description }) => (
            <>
              <code className={styles.formula}>{optional ? `[${name}]` : name}</code> {description}
            </>
          ))}
        />
        <Note>{remarks}</Note>
        <code className={styles.formula}>={example.formula}</code>
        <InsertButton action="Insert example" label={`Insert example of ${name}`} build={() => exampleSheet(entry)} />
        <Link inline href={`help/${name}.html`} target="_blank">
          Help on {name}
        </Link>
      </Stack>
    </div>
  );
}

function FunctionView({ entry }: { entry: CatalogEntry }): ReactNode {
  const [open, setOpen] = useState(false);
  const styles = useStyles();
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className={styles.summary}>
        <span className={styles.name}>{entry.name}</span>
        <Note>{entry.description}</Note>
      </summary>
      {open && <FunctionDetails entry={entry} />}
    </details>
  );
}

export function FunctionBrowser(): ReactNode {
  const [query, setQuery] = useState("");
  const found = searchFunctions(CATALOG, query);
  const topics = [...new Set(found.map(({ topic }) => topic))];
  return (
    <Stack>
      <SearchBox
        aria-label="Search functions"
        placeholder="Search, as in: unexpected loss"
        style={{ maxWidth: "none" }}
        value={query}
        onChange={(_, { value }) => setQuery(value)}
      />
      <div role="status">
        <Note>
          {found.length} of {CATALOG.length} functions ·{" "}
          <Link inline href="help/index.html" target="_blank">
            The manual
          </Link>
        </Note>
      </div>
      {topics.map((topic) => (
        <Section key={topic} title={topic}>
          {found.map((entry) => entry.topic === topic && <FunctionView key={entry.id} entry={entry} />)}
        </Section>
      ))}
    </Stack>
  );
}
