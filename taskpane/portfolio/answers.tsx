// The fields for the answers that the user has given about a table.
import { Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { messageOf } from "../../src/core/input-error";
import type { Choices } from "../../src/import/choices";
import { ANSWER_NAMES, type AnswerName } from "../../src/runs/input";
import type { TextKind } from "../../src/runs/settings/kinds";
import { SETTINGS } from "../../src/runs/settings/table";
import { Choice } from "../ui/choice";

interface AnswerProps {
  label: string;
  kind: TextKind<unknown>;
  value: unknown;
  onChange(value: unknown): void;
}

/** Takes effect when the user leaves it or presses Enter, since each change reads the table again. */
function TypedAnswer({ label, kind, value, onChange }: AnswerProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const [fault, setFault] = useState<string>();
  function commit(): void {
    if (typed === undefined) return;
    try {
      onChange(typed.trim() === "" ? undefined : kind.parse(typed, label));
      setTyped(undefined);
      setFault(undefined);
    } catch (error) {
      setFault(messageOf(error));
    }
  }
  return (
    <Field label={label} validationMessage={fault} style={{ gridTemplateColumns: "minmax(0, 1fr)" }}>
      <Input
        value={typed ?? (value === undefined ? "" : kind.format(value))}
        onChange={(_, data) => setTyped(data.value)}
        onBlur={commit}
        onKeyDown={({ key }) => key === "Enter" && commit()}
      />
    </Field>
  );
}

export function Answer(props: AnswerProps): ReactNode {
  const { label, kind, value = "", onChange } = props;
  if (!kind.options) return <TypedAnswer {...props} />;
  const options = [["", "No answer"] as const, ...Object.entries(kind.options)];
  return (
    <Choice
      label={label}
      value={String(value)}
      options={options}
      onChange={(chosen) => onChange(chosen || undefined)}
    />
  );
}

interface Props {
  choices: Choices;
  /** Those that are shown although the user has not given them. */
  offered: readonly AnswerName[];
  onChange(choices: Choices): void;
}

/** Columns, units and tables have controls of their own. */
const PLAIN_ANSWERS = ANSWER_NAMES.flatMap((name) => {
  const { label, kind } = SETTINGS[name];
  return kind.control === "table" || kind.parseEach ? [] : [{ name, label, kind }];
});

/** Such as "LGD for all rows: 40%". */
export function answerTexts(choices: Choices): string[] {
  return PLAIN_ANSWERS.filter(({ name }) => choices[name] !== undefined).map(({ name, label, kind }) => {
    const text = kind.format(choices[name]);
    return `${label}: ${kind.options?.[text] ?? text}`;
  });
}

/** The answers given so far, for the user to change or take back. */
export function Answers({ choices, offered, onChange }: Props): ReactNode {
  return PLAIN_ANSWERS.filter(({ name }) => choices[name] !== undefined || offered.includes(name)).map(
    ({ name, label, kind }) => (
      <Answer
        key={name}
        label={label}
        kind={kind}
        value={choices[name]}
        onChange={(value) => onChange({ ...choices, [name]: value })}
      />
    ),
  );
}
