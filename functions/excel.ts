// The entry point of the worksheet functions in Excel.
import { browserWorkers } from "../workers/spawn.browser";
import { CATALOG, type CatalogEntry } from "./catalog";
import { type CellError, type Cells, isCellError, type ResultCell, type Value } from "./cells/cell";
import { createDispatcher } from "./dispatch";

type ExcelCell = Value | CustomFunctions.Error;

/** Past 5 MB a cell would show #BUSY! for ever. This leaves room for the message around the result. */
const MAX_RESULT_BYTES = 4_900_000;
const TOO_LARGE: CellError = {
  code: "#VALUE!",
  message: "The result is larger than the 5 MB that Excel takes from a function. Split the range between formulas.",
};

const dispatch = createDispatcher(browserWorkers("function-worker.js"));

function toExcelCell(cell: ResultCell): ExcelCell {
  if (!isCellError(cell)) return cell;
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(cell.code === "#N/A" ? notAvailable : invalidValue, cell.message);
}

/** A lone error is thrown, which every build of Excel shows with its message. In a spill, each cell has its own. */
function toExcel(result: ResultCell[][]): ExcelCell[][] {
  const cells = result.map((row) => row.map(toExcelCell));
  if (cells.length === 1 && cells[0].length === 1 && typeof cells[0][0] === "object") throw cells[0][0];
  if (JSON.stringify(cells).length > MAX_RESULT_BYTES) throw toExcelCell(TOO_LARGE);
  return cells;
}

function invoke(entry: CatalogEntry, args: unknown[]): ExcelCell[][] | Promise<ExcelCell[][]> {
  // Always last, even when Excel has cached the argument list of another release.
  const invocation = args.pop() as CustomFunctions.CancelableInvocation;
  const controller = new AbortController();
  invocation.onCanceled = () => controller.abort();
  const result = dispatch(entry, args as Cells[], controller.signal);
  return Array.isArray(result) ? toExcel(result) : result.then(toExcel);
}

for (const entry of CATALOG) CustomFunctions.associate(entry.id, (...args: unknown[]) => invoke(entry, args));
