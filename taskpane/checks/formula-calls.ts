// Finds the function calls in a formula, as Excel stores it: in English, with commas between arguments.

export interface CallArgument {
  /** The references, names and numbers that stand in it outside any further call. */
  readonly operands: string[];
  /** Whether part of it is the result of a further call. */
  hasCall: boolean;
}

export interface Call {
  readonly name: string;
  readonly args: CallArgument[];
}

const TEXT = /"(?:[^"]|"")*"/.source;
const ARRAY = `\\{(?:${TEXT}|[^"}])*\\}`;
const QUOTED_SHEET = /'(?:[^']|'')*'/.source;
/** Of a table's column, as in Loans[[#This Row],[PD (%)]]. An apostrophe escapes the next character. */
const BRACKETS = /\[(?:'.|[^'[\]]|\[(?:'.|[^'[\]])*\])*\]/.source;
const OPERAND = `(?:${QUOTED_SHEET}|${BRACKETS}|[^\\s"'()[\\]{},+\\-*/^&=<>%])+`;
const TOKEN = new RegExp(`${TEXT}|${ARRAY}|(${OPERAND})(\\()?|([(),])`, "gs");

const newArgument = (): CallArgument => ({ operands: [], hasCall: false });

/** Inner calls too, in the order in which they open. */
export function callsIn(formula: string): Call[] {
  const calls: Call[] = [];
  /** The call to which each open bracket's contents belong. Plain brackets repeat the one around them. */
  const open: { call?: Call; isPlain: boolean }[] = [];
  for (const [, operand, opens, mark] of formula.matchAll(TOKEN)) {
    const { call, isPlain } = open.at(-1) ?? {};
    const argument = call?.args.at(-1);
    if (opens) {
      if (argument) argument.hasCall = true;
      calls.push({ name: operand, args: [newArgument()] });
      open.push({ call: calls.at(-1), isPlain: false });
    } else if (operand) argument?.operands.push(operand);
    else if (mark === "(") open.push({ call, isPlain: true });
    else if (mark === ")") open.pop();
    else if (mark === "," && !isPlain) call?.args.push(newArgument());
  }
  return calls;
}
