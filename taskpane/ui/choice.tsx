// A labelled list to choose from.
import { Field, Select } from "@fluentui/react-components";
import type { ReactNode } from "react";

interface Props {
  label: string;
  hint?: string;
  value: string;
  /** Each value with its label. */
  options: readonly (readonly [string, string])[];
  onChange(value: string): void;
  onFocus?(): void;
  error?: string;
}

/** The browser's own list, which is the best by keyboard and in a narrow pane. */
export function Choice({ label, hint, value, options, onChange, onFocus, error }: Props): ReactNode {
  return (
    <Field label={label} hint={hint} validationMessage={error} style={{ gridTemplateColumns: "minmax(0, 1fr)" }}>
      <Select
        value={value}
        select={{ style: { minWidth: 0, textOverflow: "ellipsis" } }}
        onChange={(_, data) => onChange(data.value)}
        onFocus={onFocus}
        onPointerEnter={onFocus}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}
