import { numberIn } from "../../functions/cells/cell";
import { type Domain, hintFor } from "../../src/core/domain";
import { InputError, isInputError } from "../../src/core/input-error";
import type { Grid } from "../../src/import/grid";
import { sourceLabel, sourceOf } from "../sources";
import type { Workbook } from "../workbook";

/** One input of a form. Whatever its control, what it holds and stores is a piece of text. */
export interface Setting<T> {
  readonly label: string;
  readonly hint?: string;
  readonly control: "text" | "choice" | "check" | "table";
  readonly initial: string;
  /** The label of each value, for a choice. */
  readonly options?: Readonly<Record<string, string>>;
  /** Throws an InputError that names the label. */
  read(text: string, workbook: Workbook): T;
}

// 12,500 is twelve and a half to a German user, so commas are taken only where they can be nothing but grouping.
const PLAINLY_GROUPED = /^[1-9]\d{0,2}(,000|(,\d{3}){2,})$/;

export function readNumber(label: string, text: string, domain: Domain): number {
  const typed = text.trim();
  const value = numberIn(PLAINLY_GROUPED.test(typed) ? typed.replaceAll(",", "") : typed);
  if (domain.holds(value)) return value;
  const hint = typed.includes(",") ? " Write it with a decimal point and no commas." : hintFor(domain, value);
  throw new InputError(`${label} is ${typed === "" ? "blank" : typed}, but must be ${domain.allowed}.${hint}`);
}

export function textSetting(label: string, initial = "", hint?: string): Setting<string> {
  return { label, hint, control: "text", initial, read: (text) => text.trim() };
}

export function numberSetting(label: string, initial: string, domain: Domain, hint?: string): Setting<number> {
  return { label, hint, control: "text", initial, read: (text) => readNumber(label, text, domain) };
}

/** Numbers apart by commas, semicolons or spaces. */
export function numbersSetting(label: string, initial: string, domain: Domain, hint?: string): Setting<number[]> {
  const parts = (text: string): string[] => text.replace(/\s+%/g, "%").match(/[^\s,;]+/g) ?? [""];
  const read = (text: string): number[] => parts(text).map((part) => readNumber(label, part, domain));
  return { label, hint, control: "text", initial, read };
}

/** May be left blank. */
export function optional<T>(setting: Setting<T>): Setting<T | undefined> {
  return { ...setting, read: (text, workbook) => (text.trim() === "" ? undefined : setting.read(text, workbook)) };
}

/** The first option is the initial one. */
export function choiceSetting<Value extends string>(
  label: string,
  options: Readonly<Record<Value, string>>,
  hint?: string,
): Setting<Value> {
  function read(text: string): Value {
    if (Object.hasOwn(options, text)) return text as Value;
    throw new InputError(`${label} must be chosen from its list.`);
  }
  return { label, hint, control: "choice", initial: Object.keys(options)[0], options, read };
}

export function checkSetting(label: string, initial: boolean): Setting<boolean> {
  return { label, control: "check", initial: initial ? "yes" : "", read: (text) => text !== "" };
}

/** A side table, read afresh from the workbook each time. Gives undefined if none is chosen. */
export function tableSetting<T>(
  label: string,
  parse: (grid: Grid) => T,
  hint?: string,
): Setting<Promise<T | undefined>> {
  async function read(key: string, workbook: Workbook): Promise<T | undefined> {
    const source = sourceOf(key);
    try {
      return source && parse(await workbook.readTable(source));
    } catch (error) {
      if (!source || !isInputError(error)) throw error;
      throw new InputError(`${label}, in ${sourceLabel(source)}: ${error.message}`);
    }
  }
  return { label, hint, control: "table", initial: "", read };
}
