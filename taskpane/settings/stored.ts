// The format in which the pane's settings are stored in a workbook.
import { z } from "zod/mini";
import type { Choices } from "../../src/import/choices";
import type { TableChoices } from "../../src/import/side/choices";
import { sourceOf } from "../sources";
import type { SourceIds } from "../workbook";
import { formsOfFormat1 } from "./format-1";

/** Raise it with any change that an older release would misread, and migrate in `readStored`. */
const SETTINGS_VERSION = 2;

/** What the pane keeps in a workbook. The format is described in docs/pane.md. */
export interface Stored {
  readonly version: typeof SETTINGS_VERSION;
  /** The key of the portfolio's source, once one has been chosen. */
  readonly source?: string;
  /** What was typed or chosen, by form and setting. */
  readonly forms: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** Column mappings and answers, by the key of their source. */
  readonly tables: Readonly<Record<string, TableSettings>>;
  /** The sheets and tables as they were last seen, by which a new name is noticed. */
  readonly ids?: SourceIds;
  /** By the key of each portfolio, the latest last: a fingerprint of its headers, and whether it refused another's set-up. */
  readonly portfolios?: Readonly<Record<string, { readonly headers?: string; readonly declined?: boolean }>>;
  /** The keys of the sheets that the pane wrote as reports. */
  readonly reports?: readonly string[];
}

/** A form that belongs to one portfolio has the id FORM:SOURCE. */
export function splitFormId(id: string): [form: string, source?: string] {
  const [, form, source = ""] = /^([^:]+):(.+)$/s.exec(id) ?? [];
  return sourceOf(source) ? [form, source] : [id];
}

export interface TableSettings {
  readonly choices: Choices;
  /** The key of the table that gives each rating's PD. */
  readonly ratingTable?: string;
  /** The answers about this source as a side table, by the name of the field that it serves. */
  readonly sideTables?: Readonly<Record<string, TableChoices>>;
}

export const NO_CHOICES: TableSettings = { choices: {} };
export const NOTHING_STORED: Stored = { version: SETTINGS_VERSION, forms: {}, tables: {} };

const VERSIONED = z.object({ version: z.number() });

/** Both formats have this shape. */
const SHAPE = z.looseObject({
  version: z.literal([1, 2]),
  source: z.optional(z.string()),
  forms: z.record(z.string(), z.record(z.string(), z.string())),
  tables: z.record(z.string(), z.looseObject({ choices: z.looseObject({}), ratingTable: z.optional(z.string()) })),
  ids: z.optional(z.record(z.string(), z.string())),
  portfolios: z.optional(
    z.record(z.string(), z.looseObject({ headers: z.optional(z.string()), declined: z.optional(z.boolean()) })),
  ),
  reports: z.optional(z.array(z.string())),
});

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Throws, with words for the user, where the text must be left as it is. */
export function readStored(text: string | undefined): Stored {
  if (!text) return NOTHING_STORED;
  const json = parseJson(text);
  if ((VERSIONED.safeParse(json).data?.version ?? 0) > SETTINGS_VERSION) {
    throw new Error("This workbook's settings were saved by a newer version of Obligor.");
  }
  const { data } = SHAPE.safeParse(json);
  if (!data) throw new Error("This workbook's settings could not be read.");
  return { ...data, version: SETTINGS_VERSION, forms: data.version === 1 ? formsOfFormat1(data.forms) : data.forms };
}
