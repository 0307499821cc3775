import type { Item } from "../../reports/sheet";
import { sourceLabel, sourceOf } from "../sources";
import type { Form, SettingsByName } from "./use-form";

/** The settings as the user saw them, for a report from which a run can be repeated. Blank ones are left out. */
export function settingItems<S extends SettingsByName>(form: Form<S>, names: readonly (keyof S)[]): Item[] {
  return names.flatMap((name) => {
    const { label, control, options } = form.settings[name];
    const text = form.text(name).trim();
    const source = control === "table" && sourceOf(text);
    return text === "" ? [] : [{ label, value: source ? sourceLabel(source) : (options?.[text] ?? text) }];
  });
}
