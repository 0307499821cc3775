// The pane's list of ready worksheets.
import { Checkbox } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { samplePortfolio } from "../../reports/samples/sample-portfolio";
import { type Worksheet, WORKSHEETS } from "../../reports/worksheets/gallery";
import { usePortfolio } from "../portfolio/chosen-portfolio";
import { InsertButton } from "../run/insert-button";
import { useRunSettings } from "../run/run-settings";
import { sourceKey, sourceLabel, sourceOf } from "../sources";
import { Note, Section, Stack } from "../ui/layout";

function WorksheetView({ worksheet: { title, summary, takesBook, build } }: { worksheet: Worksheet }): ReactNode {
  const { source, readInput } = usePortfolio();
  const readSettings = useRunSettings();
  const [wantsOwn, setWantsOwn] = useState(true);
  const own = takesBook ? sourceOf(source) : undefined;
  return (
    <Section title={title}>
      <Note>{summary}</Note>
      {own && (
        <Checkbox
          label={`On my portfolio: ${sourceLabel(own)}`}
          checked={wantsOwn}
          onChange={(_, { checked }) => setWantsOwn(checked === true)}
        />
      )}
      <InsertButton
        action="Insert"
        label={`Insert ${title}`}
        build={async (context) =>
          build(own && wantsOwn ? await readInput(await readSettings(), { needsRho: false }) : undefined, context)
        }
      />
    </Section>
  );
}

/** Ready sheets, each inserted as a new one. */
export function Gallery(): ReactNode {
  const { choose } = usePortfolio();
  return (
    <Stack>
      <Note>Each is a new sheet of live formulas. Change the marked cells, and the figures and charts follow.</Note>
      {WORKSHEETS.map((worksheet) => (
        <WorksheetView key={worksheet.id} worksheet={worksheet} />
      ))}
      <Section title="Sample portfolio">
        <Note>A loan table to run, or to copy the columns from. It becomes the chosen portfolio.</Note>
        <InsertButton
          action="Insert"
          label="Insert Sample portfolio"
          build={samplePortfolio}
          onWritten={(name) => choose(sourceKey({ kind: "sheet", name }))}
        />
      </Section>
    </Stack>
  );
}
