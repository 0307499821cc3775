import { run } from "../../cli/dispatch";

/** Runs a command line in this process. Give `status` to stand in for a terminal. */
export async function obligor(args, status = undefined) {
  const [printed, told] = [[], []];
  const code = await run(args, { print: (text) => printed.push(text), tell: (text) => told.push(text), status });
  return { code, out: printed.join("\n"), err: told.join("\n") };
}
