// The rows of the table of settings that hold the answers given while the portfolio's table is read.
import { FRACTION, wholeNumbers } from "../../core/domain";
import { InputError } from "../../core/input-error";
import type { Choices } from "../../import/choices";
import { type Field, FIELDS, type Unit, unitsOf } from "../../import/fields";
import { readRatingPds } from "../../import/read-ratings";
import { FAMILY_NAMES } from "../../models/asymptotic/risk-index-family";
import { choice, HEADERS, isObject, number, numberOr, refuse, table, text, type TextKind } from "./kinds";
import type { Setting } from "./setting";

/** A field as users write it: lgd_sd. */
export const fieldName = (field: string): string => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

type ByField<Value> = Readonly<Partial<Record<Field, Value>>>;

/** A value for each of some fields. It is typed as FIELD=VALUE, with a line for each. */
function byField<Value extends string | null>(
  placeholder: string,
  checkOne: (field: Field, value: unknown, name: string) => Value,
): TextKind<ByField<Value>> {
  function checked(pairs: readonly (readonly [string, unknown])[], name: string): ByField<Value> {
    const values: Partial<Record<Field, Value>> = {};
    for (const [key, value] of pairs) {
      const wanted = key.toLowerCase() === "ead" ? "exposure" : key.toLowerCase();
      const field = FIELDS.find((known) => [known.toLowerCase(), fieldName(known)].includes(wanted));
      if (!field) refuse(name, key, `${placeholder} with one of the fields ${FIELDS.map(fieldName).join(", ")}`);
      if (field in values) throw new InputError(`${name} is given twice for ${fieldName(field)}.`);
      values[field] = checkOne(field, value, `${name} ${fieldName(field)}`);
    }
    return values;
  }
  function parseEach(texts: readonly string[], name: string): ByField<Value> {
    const pairs = texts.map((typed) => /^([^=]*)=(.*)$/s.exec(typed) ?? refuse(name, typed, placeholder));
    return checked(
      pairs.map(([, key, value]) => [key, value]),
      name,
    );
  }
  return {
    control: "text",
    placeholder,
    parseEach,
    parse: (typed, name) => parseEach(typed.split("\n"), name),
    check: (value, name) =>
      isObject(value)
        ? checked(Object.entries(value), name)
        : refuse(name, value, "an object with a value for each field"),
    format: (values) =>
      Object.entries(values)
        .map(([field, value]) => `${fieldName(field)}=${value ?? ""}`)
        .join("\n"),
  };
}

function checkedHeader(_: Field, header: unknown, name: string): string | null {
  return header === null || typeof header === "string" ? header || null : refuse(name, header, "a header or null");
}

function checkedUnit(field: Field, given: unknown, name: string): Unit {
  const units = unitsOf(field);
  if (units.length === 0) throw new InputError(`${name} is ${JSON.stringify(given)}, but this field has no unit.`);
  return (
    units.find((unit) => unit === String(given).toLowerCase()) ?? refuse(name, given, `one of ${units.join(", ")}`)
  );
}

const group = "Reading the table";

/** Every choice of the reader must have its row. Whether rho is needed, and the scale of ratings, follow from the model. */
type AnswerRows = {
  readonly [Name in Exclude<keyof Choices, "needsRho" | "ratingScale">]: Setting<NonNullable<Choices[Name]>>;
};

export const ANSWER_SETTINGS = {
  headerRow: {
    label: "Row of the headers",
    help: "Where it is not found by itself. 0 if the table has none.",
    kind: number(wholeNumbers(0)),
    group,
  },
  columns: {
    label: "Columns chosen",
    help: "The column for a field, by header or letters. FIELD= takes none.",
    kind: byField("FIELD=HEADER", checkedHeader),
    group,
    flag: "column",
  },
  units: {
    label: "Units chosen",
    help: "fraction, percent or bp; for a maturity, years or months.",
    kind: byField("FIELD=UNIT", checkedUnit),
    group,
    flag: "unit",
  },
  decimal: {
    label: "Decimal mark",
    help: "Of numbers such as 1.234 that are stored as text.",
    kind: choice({ point: "Point", comma: "Comma" }),
    group,
  },
  lgd: {
    label: "LGD for all rows",
    help: "Where no column gives it. The flag also takes the place of a column.",
    kind: number(FRACTION, "percent"),
    group,
  },
  rho: {
    label: "Asset correlation for all rows",
    help: "One value, or basel for Basel's corporate formula. The flag also takes the place of a column.",
    kind: numberOr("basel", FRACTION),
    group,
    needs: { family: [...FAMILY_NAMES, "logit"] },
  },
  ratingPds: {
    label: "Table of PDs by rating",
    help: "Two columns, rating and PD; or a transition matrix.",
    kind: table("lookup", readRatingPds),
    group,
  },
  notches: {
    label: "Notches and joint grades",
    help: "For ratings such as BBB+ or CC where the scale has only BBB or CCC/C. Interpolation is linear in the logarithm of the PD.",
    kind: choice({ grade: "Take the grade that covers them", interpolate: "The same, with PDs interpolated" }),
    group,
  },
  weights: {
    label: "Columns of factor weights",
    help: "Their headers, where these are not like weight_NAME; or none.",
    kind: { ...HEADERS, parseEach: (texts, name) => texts.flatMap((typed) => HEADERS.parse(typed, name)) },
    group,
  },
  factors: {
    label: "Factors from",
    help: "In a table that has both sectors and weights.",
    kind: choice({ sectors: "The sectors", weights: "The weights" }),
    group,
  },
  badRows: {
    label: "Rows with a problem",
    help: "They stop the run, unless they are left out.",
    kind: choice({ stop: "Stop the run", "leave-out": "Leave them out" }),
    group,
  },
  hiddenRows: {
    label: "Hidden and filtered rows",
    help: "They are counted, unless they are left out.",
    kind: choice({ count: "Count them", "leave-out": "Leave them out" }),
    group,
  },
  doubtfulTotals: {
    label: "Rows that may be totals",
    help: "They raise a question, unless this settles it.",
    kind: choice({ count: "Count them", "leave-out": "Leave them out" }),
    group,
  },
  repeatedIds: {
    label: "Rows with the same id",
    help: "They are a problem, unless they are the facilities of one client.",
    kind: choice({ problem: "Are a problem", "one-client": "Are one client's" }),
    group,
  },
  namesakes: {
    label: "One borrower name in several countries",
    help: "It raises a question, unless this settles it.",
    kind: choice({ "one-client": "Is one client", "by-country": "Is a client in each" }),
    group,
  },
} as const satisfies AnswerRows;

export const READING_SETTINGS = {
  sheet: { label: "Sheet", help: "Of an xlsx file, where more than one holds a portfolio.", kind: text("NAME"), group },
  ...ANSWER_SETTINGS,
} as const;
