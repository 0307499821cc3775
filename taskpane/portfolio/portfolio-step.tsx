// The first step of a run: the choice of the loan table, and how it was read.
import { Button, Field, ProgressBar } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef } from "react";
import { samplePortfolio } from "../../reports/samples/sample-portfolio";
import { amountFormat, FORMAT, formatNumber } from "../../reports/style";
import type { Reading, Tally } from "../../src/import/reading";
import { sum } from "../../src/numerics/sums";
import { InsertButton } from "../run/insert-button";
import { useSettings } from "../settings/store";
import { sourceKey } from "../sources";
import { Figures } from "../ui/figures";
import { Fold, List, Note, Row, Section, Stack } from "../ui/layout";
import { Message } from "../ui/message";
import { SourcePicker } from "../ui/source-picker";
import { answerTexts } from "./answers";
import { describeProblem } from "./chosen-portfolio";
import { ColumnMapping } from "./column-mapping";
import { QuestionView } from "./question-view";
import { TakeOver } from "./take-over";
import type { PortfolioStepState } from "./use-chosen-portfolio";

const PROBLEMS_IN_VIEW = 5;

function TallyView({ tally: { used, exposure, leftOut } }: { tally: Tally }): ReactNode {
  const amount = (value: number): string => formatNumber(value, amountFormat(exposure));
  return (
    <>
      <Figures
        label="Tally"
        rows={[
          ["Rows used", formatNumber(used, FORMAT.whole)],
          ["Rows left out", formatNumber(sum(leftOut.map(({ rows }) => rows)), FORMAT.whole)],
          ["Total exposure", amount(exposure)],
        ]}
      />
      {leftOut.map(({ reason, text, exposure }) => (
        <Note key={reason}>
          Left out: {text}
          {(reason === "bad" || reason === "hidden") && `, with an exposure of ${amount(exposure)}`}.
        </Note>
      ))}
    </>
  );
}

function Problems({ reading: { problems, problemCount, portfolio } }: { reading: Reading }): ReactNode {
  if (problemCount === 0) return null;
  const lines = problems.map(describeProblem);
  const unlisted = problemCount - problems.length;
  return (
    <Message intent={portfolio ? "warning" : "error"}>
      <List items={lines.slice(0, PROBLEMS_IN_VIEW)} />
      {problemCount > PROBLEMS_IN_VIEW && (
        <Fold title={`${formatNumber(problemCount - PROBLEMS_IN_VIEW)} more`}>
          <List items={lines.slice(PROBLEMS_IN_VIEW)} />
          {unlisted > 0 && <Note>And {formatNumber(unlisted)} further down the table.</Note>}
        </Fold>
      )}
    </Message>
  );
}

/** What stops the reading comes into view when it appears, and takes the focus when it has stopped a run. */
function OpenPoints({ state, reading }: { state: PortfolioStepState; reading: Reading }): ReactNode {
  const { source, refusals, table, setTable } = state;
  const frame = useRef<HTMLDivElement>(null);
  const open = reading.portfolio
    ? ""
    : [source, reading.problemCount, ...reading.questions.map(({ key }) => key)].join();
  const refusalsSeen = useRef(refusals);

  useEffect(() => {
    const stoppedARun = refusals !== refusalsSeen.current;
    refusalsSeen.current = refusals;
    if (open === "") return;
    // In the next frame, as the failed run scrolls to its own message in this one.
    requestAnimationFrame(() => {
      frame.current?.scrollIntoView({ block: stoppedARun ? "start" : "nearest" });
      if (stoppedARun) frame.current?.focus({ preventScroll: true });
    });
  }, [open, refusals]);

  if (reading.problemCount + reading.questions.length === 0) return null;
  return (
    <div ref={frame} role="group" aria-label="To settle" tabIndex={-1} style={{ scrollMargin: 12, outline: "none" }}>
      <Stack>
        <Problems reading={reading} />
        {reading.questions.map((question) => (
          <QuestionView key={question.key} {...{ question, reading, table, setTable }} />
        ))}
      </Stack>
    </div>
  );
}

function ReadingView({ state, reading }: { state: PortfolioStepState; reading: Reading }): ReactNode {
  const taken = reading.columns.filter(({ takenFor }) => takenFor);
  const answers = answerTexts(state.table.choices);
  return (
    <>
      {reading.tally && <TallyView tally={reading.tally} />}
      {taken.length > 0 && (
        <Note>Recognised: {taken.map(({ letters, takenFor }) => `${takenFor} (${letters})`).join(" · ")}</Note>
      )}
      {answers.length > 0 && <Note>Your answers, which “Columns and rows” can change: {answers.join(" · ")}</Note>}
      {reading.notes.map((note) => (
        <Note key={note}>{note}</Note>
      ))}
      <OpenPoints state={state} reading={reading} />
    </>
  );
}

/** The first step of every calculation: which cells, and what was made of them. */
export function PortfolioStep({ state }: { state: PortfolioStepState }): ReactNode {
  const { source, choose, reading, error, done, table, setTable, readAgain } = state;
  const { reports } = useSettings().stored;
  const picker = useRef<HTMLDivElement>(null);
  return (
    <Section title="1. Portfolio">
      <div ref={picker}>
        <SourcePicker
          label="Loan table"
          none="Choose a table, sheet or selection"
          value={source}
          omit={reports}
          onChange={choose}
        />
      </div>
      <TakeOver {...{ source, reading }} onAnswered={() => picker.current?.querySelector("select")?.focus()} />
      {source === "" && (
        <>
          <Note>
            It needs a header row, with columns for exposure, PD, LGD and asset correlation. An id and a sector are
            optional. New here? Try the sample.
          </Note>
          <InsertButton
            action="Insert sample portfolio"
            appearance="primary"
            build={samplePortfolio}
            onWritten={(name) => choose(sourceKey({ kind: "sheet", name }))}
          />
        </>
      )}
      {source !== "" && !reading && !error && (
        <Field hint="Reading the table…">
          <ProgressBar aria-label="Progress of reading" value={done} />
        </Field>
      )}
      {error && <Message intent="error">{error}</Message>}
      {reading && <ReadingView state={state} reading={reading} />}
      {(reading || error) && (
        <>
          {!reading?.portfolio && (
            <Row>
              <Button onClick={readAgain}>Read again</Button>
            </Row>
          )}
          <ColumnMapping reading={reading} table={table} setTable={setTable} />
        </>
      )}
    </Section>
  );
}
