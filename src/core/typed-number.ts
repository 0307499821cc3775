// Numbers as people type them into a field, a flag or a cell of text.
import { type Domain, hintFor } from "./domain";
import { InputError } from "./input-error";

const NUMBER_AS_TEXT = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:e([+-]?\d+))?\s*(%?)$/i;
/** 12,500 is twelve and a half to a German user, so commas are taken only where they can be nothing but grouping. */
const PLAINLY_GROUPED = /^[1-9]\d{0,2}(,000|(,\d{3}){2,})$/;

/** The number in a text such as "0.03", "3%" or "3e-2"; NaN if there is none. */
export function numberInText(text: string): number {
  const match = NUMBER_AS_TEXT.exec(text.trim());
  // Shifting the exponent gives the double nearest to the decimal; dividing by 100 may not.
  return match ? Number(`${match[1]}e${Number(match[2] ?? 0) - (match[3] ? 2 : 0)}`) : NaN;
}

/** As `numberInText`, and also with commas between thousands where they are plainly that. */
export function typedNumber(text: string): number {
  return numberInText(PLAINLY_GROUPED.test(text.trim()) ? text.replaceAll(",", "") : text);
}

/** A typed number that must lie in a domain. `label` names it in the refusal. */
export function readNumber(label: string, text: string, domain: Domain): number {
  const [typed, value] = [text.trim(), typedNumber(text)];
  if (domain.holds(value)) return value;
  const hint = typed.includes(",") ? " Write it with a decimal point and no commas." : hintFor(domain, value);
  throw new InputError(`${label} is ${typed === "" ? "blank" : typed}, but must be ${domain.allowed}.${hint}`);
}
