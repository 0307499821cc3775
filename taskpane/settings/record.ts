// Turns the fields of a form into lines of a report's record.
import { type RecordItem, sideTableItem } from "../../reports/run/record";
import type { Noted, SideTable } from "../../src/portfolio/side-tables";
import type { Form, SettingsByName } from "./use-form";

/** An analysis's own fields as the user saw them, for its report's record. Blank ones are left out. */
export async function formRecord<S extends SettingsByName>(
  form: Form<S>,
  names: readonly (keyof S)[],
): Promise<RecordItem[]> {
  const items: RecordItem[] = [];
  for (const name of names) {
    const { label, control, options } = form.settings[name];
    const text = form.text(name).trim();
    if (control === "check") items.push({ label, value: text ? "Yes" : "No" });
    else if (text === "") continue;
    else if (control === "table") {
      const table = (await form.value(name)) as SideTable & Noted;
      items.push(sideTableItem(label, table));
      for (const note of table.notes ?? []) items.push({ label: "Note", value: `${label}: ${note}` });
    } else items.push({ label, value: options?.[text] ?? text });
  }
  return items;
}
