// Shows a question that the reader of a table has raised.
import { Button, Field, Input } from "@fluentui/react-components";
import { type FormEvent, type ReactNode, useState } from "react";
import { FRACTION } from "../../src/core/domain";
import { messageOf } from "../../src/core/input-error";
import { readNumber } from "../../src/core/typed-number";
import { type Choices, withAnswer } from "../../src/import/choices";
import { FIELD_LABELS } from "../../src/import/fields";
import type { Question, Reading } from "../../src/import/reading";
import type { TableSettings } from "../settings/stored";
import { Choice } from "../ui/choice";
import { Stack } from "../ui/layout";
import { Message } from "../ui/message";
import { RatingTablePicker } from "./column-mapping";

interface Props {
  question: Question;
  reading: Reading;
  table: TableSettings;
  setTable(table: TableSettings): void;
}

function OneValue({ label, onValue }: { label: string; onValue(value: number): void }): ReactNode {
  const [text, setText] = useState("");
  const [fault, setFault] = useState<string>();
  function submit(event: FormEvent): void {
    event.preventDefault();
    try {
      onValue(readNumber(label, text, FRACTION));
    } catch (error) {
      setFault(messageOf(error));
    }
  }
  return (
    <form onSubmit={submit}>
      <Stack>
        <Field label={label} validationMessage={fault} style={{ gridTemplateColumns: "minmax(0, 1fr)" }}>
          <Input value={text} onChange={(_, { value }) => setText(value)} />
        </Field>
        <Button type="submit">Use this value</Button>
      </Stack>
    </form>
  );
}

/** Something that only the user can settle, with every way to answer it. */
export function QuestionView({ question, reading, table, setTable }: Props): ReactNode {
  const { text, options, column, value } = question;
  const answer = (answer: Choices): void => setTable({ ...table, choices: withAnswer(table.choices, answer) });
  // The table of ratings shows its own question.
  if (question.key === "ratingPds") return <RatingTablePicker table={table} setTable={setTable} />;
  return (
    <Message intent="warning">
      <span>{text}</span>
      {options.map((option) => (
        <Button key={option.label} onClick={() => answer(option.answer)}>
          {option.label}
        </Button>
      ))}
      {column && (
        <Choice
          label={`${FIELD_LABELS[column]} column`}
          value=""
          options={[["", "Choose…"], ...reading.columns.map(({ header }) => [header, header] as const)]}
          onChange={(header) => answer({ columns: { [column]: header } })}
        />
      )}
      {value && (
        <OneValue label={`${FIELD_LABELS[value]} for every row`} onValue={(number) => answer({ [value]: number })} />
      )}
      {question.table && <RatingTablePicker table={table} setTable={setTable} />}
    </Message>
  );
}
