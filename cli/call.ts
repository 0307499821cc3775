// `obligor call`: one worksheet function, with its arguments on the command line.
import { call, type CallArgument } from "../functions/call";
import { CATALOG, type CatalogEntry, findFunction } from "../functions/catalog";
import { isCellError, type ResultCell } from "../functions/cells/cell";
import { parseLiteral } from "../functions/literal";
import { InputError } from "../src/core/input-error";
import { suggestion } from "../src/core/suggestion";
import type { Command } from "./command";
import { flagHelp, Flags, UsageError } from "./flags";
import { aligned } from "./terminal";

const FLAGS = { json: { help: "Print the value, or the rows of values, as JSON." } };

const ARGUMENTS = `Arguments are written as in a formula: 0.2, 20%, t, or "{1,2;3,4}" for two rows. "" omits one.
"obligor call NAME --help" describes a function.`;

/** An argument may be negative, so only two dashes make a flag. */
const isFlag = (arg: string): boolean => arg.startsWith("--");

function describeFunction({ name, description, remarks, parameters, example }: CatalogEntry): string {
  const shown = parameters.map((parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name));
  return [
    `${name}(${shown.join(", ")})\n${description}`,
    aligned(parameters.map((parameter, i) => [`  ${shown[i]}`, parameter.description])),
    remarks,
    `Example: ${example.formula} gives ${example.result}`,
  ].join("\n\n");
}

/** Also takes rows as JSON, the way --json prints them. */
function parseArgument(text: string): CallArgument {
  if (!text.startsWith("[")) return parseLiteral(text);
  try {
    return JSON.parse(text) as CallArgument;
  } catch {
    throw new UsageError(`${text} is not an array. Write rows as {1,2;3,4} or [[1,2],[3,4]].`);
  }
}

const cellText = (cell: ResultCell): string => (isCellError(cell) ? cell.code : String(cell));

export const callCommand: Command = {
  usage: "call NAME ARG…",
  summary: "Runs a worksheet function, as Excel would.",
  help([name]) {
    const entry = findFunction(name);
    if (entry) return describeFunction(entry);
    const functions = aligned(CATALOG.map((known) => [`  ${known.name}`, known.description]));
    return [ARGUMENTS, flagHelp({ Flags: FLAGS }), `Functions:\n${functions}`].join("\n\n");
  },
  async run(args, terminal) {
    const flags = new Flags(args.filter(isFlag), FLAGS);
    const [name, ...texts] = args.filter((arg) => !isFlag(arg));
    if (name === undefined) throw new UsageError("call needs the name of a function.");
    if (!findFunction(name))
      throw new UsageError(
        `There is no function called ${name}.${suggestion(
          name,
          CATALOG.map((known) => known.name),
        )}`,
      );
    const result = await call(name, ...texts.map(parseArgument));
    const rows = Array.isArray(result) ? result : [[result]];
    if (flags.has("json")) terminal.print(JSON.stringify(result));
    else if (!isCellError(result)) terminal.print(rows.map((row) => row.map(cellText).join("\t")).join("\n"));
    const error = rows.flat().find(isCellError);
    if (error) throw new InputError(`${error.code} ${error.message}`);
  },
};
