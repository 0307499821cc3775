// Parses arguments as they are written in a formula, such as 99.9% or {1,2;3,4}.
import { numberIn, type Value } from "./cells/cell";

/** Splits at a separator that stands outside quotes and braces. */
function split(text: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  let quoted = false;
  for (const character of text) {
    if (character === '"') quoted = !quoted;
    else if (!quoted && character === "{") depth++;
    else if (!quoted && character === "}") depth--;
    if (character === separator && depth === 0 && !quoted) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts;
}

function parseValue(text: string): Value | null {
  const trimmed = text.trim();
  if (trimmed === "") return null;
  if (/^".*"$/s.test(trimmed)) return trimmed.slice(1, -1).replaceAll('""', '"');
  const number = numberIn(trimmed);
  return Number.isNaN(number) ? trimmed : number;
}

/** One argument as it is written in a formula: 0.2, 20%, "t", {1,2;3,4}, or nothing for an omitted one. */
export function parseLiteral(text: string): Value | null | (Value | null)[][] {
  const inner = /^\s*\{(.*)\}\s*$/s.exec(text)?.[1];
  return inner === undefined ? parseValue(text) : split(inner, ";").map((row) => split(row, ",").map(parseValue));
}

/** The arguments of a formula that is one call with literal arguments, as the examples are. */
export function literalArguments(formula: string): ReturnType<typeof parseLiteral>[] {
  return split(formula.slice(formula.indexOf("(") + 1, formula.lastIndexOf(")")), ",").map(parseLiteral);
}
