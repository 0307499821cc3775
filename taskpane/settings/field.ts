// The fields of the pane's forms. Those of a run are made from the table of settings, in run/use-run-form.ts.
import type { Domain } from "../../src/core/domain";
import { InputError, isInputError } from "../../src/core/input-error";
import { readNumber } from "../../src/core/typed-number";
import type { Grid } from "../../src/import/grid";
import { type TableChoices, TableQuestion } from "../../src/import/side/choices";
import { copyIn, sourceLabel, sourceOf } from "../sources";
import type { Workbook } from "../workbook";

/** One input of a form. Whatever its control, what it holds and stores is a piece of text. */
export interface FormInput<T> {
  readonly label: string;
  readonly hint?: string;
  readonly control: "text" | "choice" | "check" | "table";
  readonly initial: string;
  /** The label of each value, for a choice. */
  readonly options?: Readonly<Record<string, string>>;
  /** Throws an InputError that names the label. */
  read(text: string, workbook: Workbook, choices?: TableChoices): T;
}

export function textSetting(label: string, initial = "", hint?: string): FormInput<string> {
  return { label, hint, control: "text", initial, read: (text) => text.trim() };
}

export function numberSetting(label: string, initial: string, domain: Domain, hint?: string): FormInput<number> {
  return { label, hint, control: "text", initial, read: (text) => readNumber(label, text, domain) };
}

/** May be left blank. */
export function optional<T>(setting: FormInput<T>): FormInput<T | undefined> {
  return { ...setting, read: (text, ...rest) => (text.trim() === "" ? undefined : setting.read(text, ...rest)) };
}

/** The first option is the initial one. */
export function choiceSetting<Value extends string>(
  label: string,
  options: Readonly<Record<Value, string>>,
  hint?: string,
): FormInput<Value> {
  function read(text: string): Value {
    if (Object.hasOwn(options, text)) return text as Value;
    throw new InputError(`${label} must be chosen from its list.`);
  }
  return { label, hint, control: "choice", initial: Object.keys(options)[0], options, read };
}

export function checkSetting(label: string, initial: boolean): FormInput<boolean> {
  return { label, control: "check", initial: initial ? "yes" : "", read: (text) => text !== "" };
}

/** A side table, read afresh from the workbook each time. Gives undefined if none is chosen. */
export function tableSetting<T>(
  label: string,
  parse: (grid: Grid, choices: TableChoices) => T,
  hint?: string,
): FormInput<Promise<T | undefined>> {
  async function read(key: string, workbook: Workbook, choices: TableChoices = {}): Promise<T | undefined> {
    const source = sourceOf(key);
    try {
      return source ? parse(await workbook.readTable(source), choices) : (copyIn(key) as T | undefined);
    } catch (error) {
      if (!source || !isInputError(error)) throw error;
      const message = `${label}, in ${sourceLabel(source)}: ${error.message}`;
      throw error instanceof TableQuestion ? new TableQuestion(message, error.options) : new InputError(message);
    }
  }
  return { label, hint, control: "table", initial: "", read };
}
