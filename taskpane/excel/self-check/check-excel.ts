// "Check this Excel": the part of docs/excel-checklist.md that a program can do, on a scratch sheet that it removes.
import { VERSION } from "../../../src/core/version";
import { type Spawn, startThread } from "../../../workers/thread";
import type { CheckResult, HostCheck } from "../../checks/host-check";
import type { OnProgress, Workbook } from "../../workbook";
import { explain, patiently, succeeds } from "../batch";
import { saveSetting } from "../excel-workbook";
import { officeIsDark } from "../theme";
import { FUNCTION_CHECKS } from "./function-checks";
import { type Check, onSheet, SCRATCH, type Scratch } from "./scratch";
import { SHEET_CHECKS } from "./sheet-checks";

const PATIENCE = 30_000;
const API_SETS = ["ExcelApi", "CustomFunctionsRuntime", "SharedRuntime"];
const HIGHEST_MINOR_VERSION = 40;
const TRIAL_SETTING = "obligor check";

function highestVersion(set: string): string {
  const versions = Array.from({ length: HIGHEST_MINOR_VERSION }, (_, i) => `1.${i + 1}`);
  return `${set} ${versions.findLast((version) => Office.context.requirements.isSetSupported(set, version)) ?? "none"}`;
}

function versions(): string[] {
  const { diagnostics, displayLanguage } = Office.context;
  return [
    `Obligor ${VERSION}`,
    `Excel ${diagnostics.version} on ${diagnostics.platform}, ${displayLanguage}`,
    API_SETS.map(highestVersion).join(", "),
    globalThis.navigator?.userAgent,
  ].filter(Boolean);
}

const pageChecks = (spawn: Spawn | undefined): Check[] => [
  {
    name: "Workers start",
    async run() {
      const thread = await startThread(spawn, async () => ({}));
      thread.stop();
      if (thread.inline) throw new Error("they do not, so a long run will be slow and hold up the pane");
      return undefined;
    },
  },
  {
    name: "Settings can be stored in the workbook",
    run: () =>
      saveSetting(TRIAL_SETTING, "trial")
        .finally(() => saveSetting(TRIAL_SETTING, undefined))
        .then(() => undefined),
  },
  {
    name: "Office's theme",
    run: async () => ({ true: "dark", false: "light", undefined: "is not reported" })[`${officeIsDark()}` as const],
  },
];

async function resultOf({ name, run }: Check, scratch: Scratch): Promise<CheckResult> {
  try {
    const detail = await run(scratch);
    return { name, verdict: detail === undefined ? "pass" : "note", detail };
  } catch (error) {
    return { name, verdict: "FAIL", detail: explain(error) };
  }
}

/** Takes the user back to the sheet that was in view. */
function removal(inView: string | undefined): Check {
  return {
    name: "The scratch sheet is removed",
    async run(scratch) {
      await onSheet(scratch, (sheet) => sheet.delete()).catch((cause) => {
        throw new Error(`${explain(cause)} Delete the sheet "${scratch.name}" yourself.`, { cause });
      });
      if (inView) await succeeds(patiently(async ({ workbook }) => workbook.worksheets.getItem(inView).activate()));
      return undefined;
    },
  };
}

interface Options {
  readonly spawn?: Spawn;
  readonly onProgress?: OnProgress;
  readonly patience?: number;
}

/** Fails only if no scratch sheet can be written. A check that fails does not stop the others. */
export async function checkExcel(
  workbook: Workbook,
  { spawn, onProgress, patience = PATIENCE }: Options,
): Promise<HostCheck> {
  await workbook.sourceIds(); // fails at once, with advice, while a cell is being edited
  const inView = await workbook.activeSheet?.();
  const { sheet: name, warnings } = await workbook.writeReport(SCRATCH);
  const id = await patiently(async (context) => {
    const sheet = context.workbook.worksheets.getItem(name).load("id");
    await context.sync();
    return sheet.id;
  });
  const checks = [...pageChecks(spawn), ...SHEET_CHECKS, ...FUNCTION_CHECKS, removal(inView)];
  const results: CheckResult[] = [];
  for (const check of checks) {
    onProgress?.(results.length / checks.length);
    results.push(await resultOf(check, { workbook, id, name, warnings, patience }));
  }
  return { versions: versions(), results };
}
