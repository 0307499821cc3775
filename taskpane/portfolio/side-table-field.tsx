// The choice of a side table, with a preview of what was understood and the questions that it raises.
import { Button } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { messageOf } from "../../src/core/input-error";
import { type TableChoices, type TableOption, TableQuestion } from "../../src/import/side/choices";
import { previewOf, type TablePreview } from "../../src/import/side/preview";
import { TABLE_ANSWERS, type TableAnswerName } from "../../src/runs/settings/table-answers";
import { useHost } from "../host";
import type { FormInput } from "../settings/field";
import { useSettings } from "../settings/store";
import { NO_CHOICES, type Stored } from "../settings/stored";
import { isCopy, keyLabel } from "../sources";
import { Figures } from "../ui/figures";
import { Fold, Note, Row, Stack } from "../ui/layout";
import { Message } from "../ui/message";
import { SourcePicker } from "../ui/source-picker";
import { Answer } from "./answers";

interface Props {
  /** Under which the answers are stored: the field's own name. */
  name: string;
  input: FormInput<unknown>;
  /** The key of the table's source, or "". */
  value: string;
  onChange(key: string): void;
}

interface Outcome {
  readonly key: string;
  readonly preview?: TablePreview;
  readonly fault?: string;
  readonly options?: readonly TableOption[];
}

const NO_ANSWERS: TableChoices = {};
const ALWAYS_OFFERED: readonly TableAnswerName[] = ["range", "column"];
const OFFERED_FOR_LISTS: readonly TableAnswerName[] = ["names", "unit"];

function withAnswers(stored: Stored, key: string, name: string, answers: TableChoices): Stored {
  const table = stored.tables[key] ?? NO_CHOICES;
  return {
    ...stored,
    tables: { ...stored.tables, [key]: { ...table, sideTables: { ...table.sideTables, [name]: answers } } },
  };
}

/** Reads the table whenever it or its answers change, and on request. */
function useOutcome(input: FormInput<unknown>, key: string, answers: TableChoices): [Outcome | undefined, () => void] {
  const { workbook } = useHost();
  const [outcome, setOutcome] = useState<Outcome>();
  const [readings, setReadings] = useState(0);
  // A form makes its fields anew on each rendering, which is no reason to read again.
  const { read } = useRef(input).current;
  useEffect(() => {
    let isLatest = true;
    const show = (known: Omit<Outcome, "key">): void => void (isLatest && setOutcome({ key, ...known }));
    if (key !== "")
      Promise.resolve(read(key, workbook, answers)).then(
        (table) => show({ preview: previewOf(table) }),
        (error) => show({ fault: messageOf(error), options: error instanceof TableQuestion ? error.options : [] }),
      );
    return () => void (isLatest = false);
  }, [read, key, workbook, answers, readings]);
  return [outcome?.key === key ? outcome : undefined, () => setReadings(readings + 1)];
}

export function SideTableField({ name, input, value, onChange }: Props): ReactNode {
  const { stored, store } = useSettings();
  const answers = stored.tables[value]?.sideTables?.[name] ?? NO_ANSWERS;
  const [outcome, readAgain] = useOutcome(input, value, answers);
  const setAnswers = (next: TableChoices): void => store.update((old) => withAnswers(old, value, name, next));
  const { preview, fault, options = [] } = outcome ?? {};
  const isAnswered = Object.values(answers).some((answer) => answer !== undefined);
  const offered = (Object.keys(TABLE_ANSWERS) as TableAnswerName[]).filter(
    (answer) =>
      answers[answer] !== undefined ||
      ALWAYS_OFFERED.includes(answer) ||
      (preview?.isList && OFFERED_FOR_LISTS.includes(answer)),
  );
  return (
    <Stack>
      <SourcePicker label={input.label} hint={outcome ? undefined : input.hint} value={value} onChange={onChange} />
      {fault && (
        <Message intent="warning">
          <span>{fault.replace(`${input.label}, in ${keyLabel(value)}: `, "")}</span>
          {options.map(({ label, answer }) => (
            <Button key={label} onClick={() => setAnswers({ ...answers, ...answer })}>
              {label}
            </Button>
          ))}
        </Message>
      )}
      {preview && <Note>{[preview.summary, ...preview.notes].join(" ")}</Note>}
      {outcome && (
        <Fold title="How it is read" changed={isAnswered}>
          {preview && <Figures label="The table as it is read" headers={preview.headers} rows={preview.rows} />}
          {!isCopy(value) && (
            <>
              {offered.map((answer) => (
                <Answer
                  key={answer}
                  {...TABLE_ANSWERS[answer]}
                  value={answers[answer]}
                  onChange={(given) => setAnswers({ ...answers, [answer]: given })}
                />
              ))}
              <Row>
                <Button onClick={readAgain}>Refresh the preview</Button>
                <Button disabledFocusable={!isAnswered} onClick={() => setAnswers(NO_ANSWERS)}>
                  Forget these answers
                </Button>
              </Row>
            </>
          )}
        </Fold>
      )}
    </Stack>
  );
}
