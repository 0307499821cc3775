// The controls for a form's fields.
import { Checkbox, Field, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { messageOf } from "../../src/core/input-error";
import { SideTableField } from "../portfolio/side-table-field";
import type { Form, SettingsByName } from "../settings/use-form";
import { Choice } from "./choice";
import { Fold, Pair } from "./layout";

interface Props<S extends SettingsByName> {
  form: Form<S>;
  name: keyof S & string;
}

function faultOf(read: () => unknown): string | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** Tells of a fault once the user has left it, not halfway through a number. */
function TextField<S extends SettingsByName>({ form, name }: Props<S>): ReactNode {
  const { label, hint } = form.settings[name];
  const [typing, setTyping] = useState(false);
  const fault = typing || !form.isChanged(name) ? undefined : faultOf(() => form.value(name));
  return (
    <Field label={label} hint={hint} validationMessage={fault} style={{ gridTemplateColumns: "minmax(0, 1fr)" }}>
      <Input
        value={form.text(name)}
        onChange={(_, { value }) => {
          setTyping(true);
          form.set(name, value);
        }}
        onBlur={() => setTyping(false)}
      />
    </Field>
  );
}

export function FormField<S extends SettingsByName>({ form, name }: Props<S>): ReactNode {
  const { label, hint, control, options = {} } = form.settings[name];
  const common = { label, hint, value: form.text(name), onChange: (text: string) => form.set(name, text) };
  switch (control) {
    case "text":
      return <TextField form={form} name={name} />;
    case "choice":
      return <Choice {...common} options={Object.entries(options)} />;
    case "table":
      return <SideTableField name={name} input={form.settings[name]} value={common.value} onChange={common.onChange} />;
    case "check":
      return (
        <Checkbox
          label={label}
          checked={common.value !== ""}
          onChange={(_, { checked }) => common.onChange(checked ? "yes" : "")}
        />
      );
  }
}

interface FieldsProps<S extends SettingsByName> {
  form: Form<S>;
  names: readonly (keyof S & string)[];
}

/** Short settings, two abreast. */
export function FormFields<S extends SettingsByName>({ form, names }: FieldsProps<S>): ReactNode {
  return (
    <Pair>
      {names.map((name) => (
        <FormField key={name} form={form} name={name} />
      ))}
    </Pair>
  );
}

/** Rare settings, folded away under a title that tells if any has been changed. */
export function FormFold<S extends SettingsByName>({
  title,
  form,
  names,
}: FieldsProps<S> & { title: string }): ReactNode {
  return (
    <Fold title={title} changed={names.some(form.isChanged)}>
      {names.map((name) => (
        <FormField key={name} form={form} name={name} />
      ))}
    </Fold>
  );
}

interface MoreProps<S extends SettingsByName> {
  form: Form<S>;
  /** The settings of each fold, under its title. */
  folds: Record<string, FieldsProps<S>["names"]>;
}

export function MoreSettings<S extends SettingsByName>({ form, folds }: MoreProps<S>): ReactNode {
  return (
    <Fold title="More settings" changed={Object.values(folds).flat().some(form.isChanged)}>
      {Object.entries(folds).map(([title, names]) => (
        <FormFold key={title} title={title} form={form} names={names} />
      ))}
    </Fold>
  );
}
