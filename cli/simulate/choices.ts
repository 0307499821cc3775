import { publicName } from "../../functions/cells/argument";
import { FRACTION, wholeNumbers } from "../../src/core/domain";
import type { Choices } from "../../src/import/choices";
import { type Field, FIELDS, type Unit, unitsOf } from "../../src/import/fields";
import { readRatingPds } from "../../src/import/read-ratings";
import type { Question } from "../../src/import/reading";
import type { Model } from "../../src/models/monte-carlo/settings";
import { loadTable } from "../files";
import { UsageError } from "../flags";
import { FLAGS, type SimulateFlags } from "./flag-table";

/** The values of --column or --unit, each as field and text. */
function pairsOf(flags: SimulateFlags, name: "column" | "unit"): [Field, string][] {
  const pairs = flags.texts(name).map((text): [Field, string] => {
    const [, key, value] = /^([^=]*)=(.*)$/s.exec(text.replace(/^ead=/i, "exposure=")) ?? [];
    const field = FIELDS.find((known) => publicName(known) === key?.toLowerCase());
    if (field) return [field, value];
    throw new UsageError(
      `--${name} is "${text}", but must be ${FLAGS[name].value} with one of the fields ${FIELDS.map(publicName).join(", ")}.`,
    );
  });
  const twice = pairs.find(([field], i) => pairs.findIndex(([other]) => other === field) < i);
  if (twice) throw new UsageError(`--${name} is given twice for ${publicName(twice[0])}.`);
  return pairs;
}

function checkedUnit(field: Field, text: string): Unit {
  const units = unitsOf(field);
  const unit = units.find((known) => known === text.toLowerCase());
  if (unit) return unit;
  const allowed = units.length > 0 ? `must be one of ${units.join(", ")}` : "this field has no unit";
  throw new UsageError(`--unit ${publicName(field)} is "${text}", but ${allowed}.`);
}

export function readChoices(flags: SimulateFlags, { dependence }: Model): Choices {
  flags.refuseUnless(dependence.kind !== "gamma", "a model that has an asset correlation", "rho");
  return {
    headerRow: flags.number("header-row", wholeNumbers(1)),
    columns: {
      // A value on the command line is meant for this run, so it overrides a column.
      ...(flags.has("lgd") && { lgd: null, recovery: null }),
      ...(flags.has("rho") && { rho: null }),
      ...Object.fromEntries(pairsOf(flags, "column").map(([field, header]) => [field, header || null])),
    },
    units: Object.fromEntries(pairsOf(flags, "unit").map(([field, unit]) => [field, checkedUnit(field, unit)])),
    decimal: flags.word("decimal"),
    lgd: flags.number("lgd", FRACTION),
    rho:
      flags.word("rho") === "basel"
        ? "basel"
        : flags.number("rho", { ...FRACTION, allowed: `basel or ${FRACTION.allowed}` }),
    needsRho: dependence.kind !== "gamma",
    ratingPds: loadTable(flags.text("rating-pds"), readRatingPds),
    factors: flags.word("factors"),
    badRows: flags.word("bad-rows"),
    hiddenRows: flags.word("hidden-rows"),
    doubtfulTotals: flags.word("doubtful-totals"),
    repeatedIds: flags.word("repeated-ids"),
  };
}

const forShell = (text: string): string =>
  /^[\w=.-]*$/.test(text) ? text : /["$`!\\]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
const flagFor = (choice: string): string => `--${publicName(choice).replaceAll("_", "-")}`;

function flagsFor({ columns = {}, units = {}, ...others }: Choices): string {
  const pairs = (flag: string, values: object): string[] =>
    Object.entries(values).map(([field, value]) => `${flag} ${forShell(`${publicName(field)}=${value ?? ""}`)}`);
  const plain = Object.entries(others).map(([choice, value]) => `${flagFor(choice)} ${String(value)}`);
  return [...pairs("--column", columns), ...pairs("--unit", units), ...plain].join(" ");
}

/** Each way to answer a question: the flag, and what it means. */
export function waysToAnswer({ options, column, value, table }: Question): string[][] {
  return [
    ...options.map(({ label, answer }) => [flagsFor(answer), label]),
    ...(column ? [[`--column ${publicName(column)}=HEADER`, "Name the column"]] : []),
    ...(value ? [[`${flagFor(value)} X`, "Give one value for all rows"]] : []),
    ...(table ? [[`${flagFor(table)} TABLE`, "Give a file of ratings and their PDs"]] : []),
  ];
}
