// The form of the Run tab, which is made from the table of settings.
import { applies, type Lookup } from "../../src/runs/settings/resolve";
import { ENGINE_LABELS, type EngineChoice, GROUPS } from "../../src/runs/settings/setting";
import { type GivenSettings, type SettingName, SETTINGS } from "../../src/runs/settings/table";
import { useHost } from "../host";
import type { FormInput } from "../settings/field";
import { type Form, useForm } from "../settings/use-form";
import { readCorrelations } from "./nearest-matrix";
import { ENGINE_FIELD, FORM_SETTINGS, formIdOf, keyOf, RUN_FIELDS } from "./run-fields";

export interface RunForm extends Form<Record<SettingName, FormInput<unknown>>> {
  readonly engine: EngineChoice;
  readonly given: Lookup;
  /** The settings that apply as the form stands: those of the first screen, and the others under their groups. */
  readonly inView: SettingName[];
  readonly folds: Record<string, SettingName[]>;
  /** What the form asks for, with its side tables read afresh. */
  read(): Promise<GivenSettings>;
}

interface Options {
  /** The engine's own, if omitted. */
  readonly id?: string;
  /** The others take their defaults. */
  readonly only?: readonly SettingName[];
}

export function useEngineForm(): Form<{ engine: typeof ENGINE_FIELD }> {
  return useForm("run", { engine: ENGINE_FIELD });
}

export function useRunForm(
  engine: EngineChoice,
  { id = formIdOf(engine), only = FORM_SETTINGS }: Options = {},
): RunForm {
  const { workbook } = useHost();
  const stored = useForm(id, RUN_FIELDS);
  const key = (name: SettingName): string => keyOf(name, given);
  const given: Lookup = (name) =>
    name === "engine" ? engine : (only.includes(name) && stored.text(key(name)).trim()) || undefined;

  const names = only.filter((name) => applies(name, given));
  const inView = names.filter((name) => SETTINGS[name].inView?.includes(engine));
  const folds = GROUPS.map(
    (group) => [group, names.filter((name) => SETTINGS[name].group === group && !inView.includes(name))] as const,
  );
  const fieldFor = (name: SettingName): FormInput<unknown> => ({
    ...RUN_FIELDS[key(name)],
    ...(inView.includes(name) && { hint: undefined }),
  });

  const form: RunForm = {
    engine,
    given,
    inView,
    folds: Object.fromEntries(folds.filter(([, folded]) => folded.length > 0)),
    settings: Object.fromEntries(only.map((name) => [name, fieldFor(name)])) as RunForm["settings"],
    text: (name) => stored.text(key(name)),
    value: (name) => stored.value(key(name)) as never,
    set: (name, text) => stored.set(key(name), text),
    isChanged: (name) => stored.isChanged(key(name)),
    async read() {
      const values: Record<string, unknown> = { engine };
      for (const name of names)
        values[name] = await (name === "correlationMatrix" ? readCorrelations(form, name, workbook) : form.value(name));
      return values;
    },
  };
  return form;
}

/** The engine chosen on the Run tab. The comparison of models counts as Automatic. */
export function useEngine(): EngineChoice {
  const chosen = useEngineForm().text("engine");
  return Object.hasOwn(ENGINE_LABELS, chosen) ? (chosen as EngineChoice) : "auto";
}
