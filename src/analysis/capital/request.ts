// Checks the choices for regulatory capital, as flags or a program give them.
import { type Domain, POSITIVE, wholeNumbers } from "../../core/domain";
import { InputError } from "../../core/input-error";
import { CURRENT_REGIMES } from "../../regulatory/regimes";
import { APPROACH_NAMES, IRB_CLASS_NAMES, REGIME_NAMES, type Vocabulary } from "../../regulatory/spellings";
import { number } from "../../runs/settings/kinds";
import type { CapitalRequest } from "./capital";

export const YEARS = wholeNumbers(2000, 2200);

type Check = (value: unknown, name: string) => unknown;

const word =
  (vocabulary: Vocabulary<string>, allowed = vocabulary.words): Check =>
  (value, name) => {
    const read = vocabulary.read(String(value));
    if (read && allowed.includes(read)) return read;
    const why = vocabulary.whyRefused(String(value)) ?? "";
    throw new InputError(`${name} is "${String(value)}", but must be one of ${allowed.join(", ")}. ${why}`.trim());
  };

const within =
  (domain: Domain): Check =>
  (value, name) =>
    number(domain).check(value, name);

const CHECKS: Record<keyof CapitalRequest, Check> = {
  regime: word(REGIME_NAMES, CURRENT_REGIMES),
  year: within(YEARS),
  approach: word(APPROACH_NAMES),
  usualClass: word(IRB_CLASS_NAMES),
  salesUnit: within(POSITIVE),
  amountUnit: within(POSITIVE),
  bridge(value, name) {
    if (typeof value !== "boolean") throw new InputError(`${name} must be true or false.`);
    return value;
  },
};

/** `nameOf` gives what a message calls each choice. */
export function checkedRequest(given: object, nameOf = (key: string): string => key): CapitalRequest {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries.map(([key, value]) => {
      if (Object.hasOwn(CHECKS, key)) return [key, CHECKS[key as keyof CapitalRequest](value, nameOf(key))];
      throw new InputError(`There is no choice "${key}" for capital. There are ${Object.keys(CHECKS).join(", ")}.`);
    }),
  );
}
