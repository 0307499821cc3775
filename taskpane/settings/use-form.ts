// Binds a form's fields to the stored settings.
import { useHost } from "../host";
import { formListener } from "../run/basis";
import type { FormInput } from "./field";
import { useSettings } from "./store";

export type SettingsByName = Readonly<Record<string, FormInput<unknown>>>;

export interface Form<S extends SettingsByName> {
  readonly settings: S;
  /** What stands in the control. */
  text(name: keyof S): string;
  /** What that means. Throws an InputError that names the label, so read only the settings in use. */
  value<Name extends keyof S>(name: Name): ReturnType<S[Name]["read"]>;
  set(name: keyof S, text: string): void;
  isChanged(name: keyof S): boolean;
}

/** Settings that are stored in the workbook, under the form's id and their own names: neither may ever change. */
export function useForm<S extends SettingsByName>(id: string, settings: S): Form<S> {
  const { workbook } = useHost();
  const { stored, store } = useSettings();
  const [texts, onUse] = [{} as Record<keyof S, string>, formListener()];
  const use = { id, texts };
  function text(name: keyof S): string {
    onUse(use);
    return (texts[name] = stored.forms[id]?.[name as string] ?? settings[name].initial);
  }
  // The whole form is stored, so that a later release's defaults cannot change a workbook's results.
  const initial = Object.fromEntries(Object.entries(settings).map(([name, { initial }]) => [name, initial]));
  return {
    settings,
    text,
    value: (name) =>
      settings[name].read(text(name), workbook, stored.tables[text(name)]?.sideTables?.[name as string]) as never,
    set: (name, typed) =>
      store.update((old) => ({
        ...old,
        forms: { ...old.forms, [id]: { ...initial, ...old.forms[id], [name]: typed } },
      })),
    isChanged: (name) => text(name) !== settings[name].initial,
  };
}
