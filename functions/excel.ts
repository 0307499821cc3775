// The entry point of the worksheet functions in Excel.
import { browserWorkers } from "../workers/spawn.browser";
import { CATALOG, type CatalogEntry } from "./catalog";
import type { CellError, Cells, ResultCell } from "./cells/cell";
import { createDispatcher } from "./dispatch";
import { type ExcelCell, type ExcelResult, toExcel } from "./excel-result";
import { createResultQueue } from "./result-queue";

type Answer = ExcelCell[][] | Promise<ExcelCell[][]>;

const dispatch = createDispatcher(browserWorkers("function-worker.js"));
const whenThereIsRoom = createResultQueue();

function toError({ code, message }: CellError): CustomFunctions.Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(code === "#N/A" ? notAvailable : invalidValue, message);
}

function cellsOrThrow(value: ExcelResult["value"]): ExcelCell[][] {
  if (Array.isArray(value)) return value;
  throw value;
}

function invoke(entry: CatalogEntry, args: unknown[]): Answer {
  // Always last, even when Excel has cached the argument list of another release.
  const invocation = args.pop() as CustomFunctions.CancelableInvocation;
  const controller = new AbortController();
  const { signal } = controller;
  invocation.onCanceled = () => controller.abort();

  function answer(rows: ResultCell[][]): Answer {
    const value = whenThereIsRoom(toExcel(rows, toError), signal);
    return value instanceof Promise ? value.then(cellsOrThrow) : cellsOrThrow(value);
  }
  const result = dispatch(entry, args as Cells[], signal, Boolean(invocation.isInValuePreview));
  return Array.isArray(result) ? answer(result) : result.then(answer);
}

for (const entry of CATALOG) CustomFunctions.associate(entry.id, (...args: unknown[]) => invoke(entry, args));
