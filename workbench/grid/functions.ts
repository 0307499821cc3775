// Registers the worksheet functions with Univer's formula engine.
import {
  ArrayValueObject,
  AsyncObject,
  BaseFunction,
  type BaseValueObject,
  BooleanValueObject,
  FunctionType,
  IDescriptionService,
  type IFunctionInfo,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import type { Nullable } from "@univerjs/presets";
import { CATALOG, type CatalogEntry } from "../../functions/catalog";
import type { Cells, ResultCell } from "../../functions/cells/cell";
import type { Dispatcher } from "../../functions/dispatch";
import { evaluate } from "../../functions/evaluate";
import { errorValue } from "./error-messages";
import type { Spreadsheet } from "./spreadsheet";

function argumentCell(value: Nullable<BaseValueObject>): unknown {
  if (!value || value.isNull()) return null;
  return value.isError() ? { code: value.getValue(), message: "" } : value.getValue();
}

function argumentCells(value: BaseValueObject): Cells {
  if (!(value instanceof ArrayValueObject)) return value.isNull() ? null : [[argumentCell(value)]];
  // Array.from would take several times as long over a column of loans.
  const [rows, columns] = [new Array<unknown[]>(value.getRowCount()), value.getColumnCount()];
  for (let row = 0; row < rows.length; row++) {
    const cells = (rows[row] = new Array<unknown>(columns));
    for (let column = 0; column < columns; column++) cells[column] = argumentCell(value.get(row, column));
  }
  return rows;
}

/** Univer's own factory would read the text "5%" as a number. */
function resultValue(cell: ResultCell): BaseValueObject {
  if (typeof cell === "number") return NumberValueObject.create(cell);
  if (typeof cell === "string") return StringValueObject.create(cell);
  if (typeof cell === "boolean") return BooleanValueObject.create(cell);
  return errorValue(cell);
}

function resultValues(cells: ResultCell[][]): BaseValueObject {
  const [rowCount, columnCount] = [cells.length, cells[0].length];
  if (rowCount * columnCount === 1) return resultValue(cells[0][0]);
  const calculateValueList = cells.map((row) => row.map(resultValue));
  const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
  return ArrayValueObject.create({ calculateValueList, rowCount, columnCount, ...nowhere });
}

/** A result on its way from the worker. */
class LongCall extends AsyncObject {
  constructor(
    result: Promise<ResultCell[][]>,
    private readonly calculateHere: () => ResultCell[][],
  ) {
    super(result.then(resultValues));
  }

  /** Inside MAP and its kin Univer cannot wait, and calls this at once as if it held a value. */
  withDateSystem(): BaseValueObject {
    return resultValues(this.calculateHere());
  }
}

/** Univer's `registerFunction` would turn omitted arguments and blank cells into 0. */
class CatalogFunction extends BaseFunction {
  constructor(
    private readonly entry: CatalogEntry,
    private readonly dispatch: Dispatcher,
  ) {
    super(entry.name);
  }

  override isAsync(): boolean {
    return true;
  }

  override calculate(...values: BaseValueObject[]): BaseValueObject | AsyncObject {
    const { entry } = this;
    if (values.length > entry.parameters.length) {
      const message = `${entry.name} takes at most ${entry.parameters.length} arguments.`;
      return errorValue({ code: "#VALUE!", message });
    }
    const args = values.map(argumentCells);
    const result = this.dispatch(entry, args);
    return result instanceof Promise ? new LongCall(result, () => evaluate(entry, args)) : resultValues(result);
  }
}

function helpFor({ name, description, remarks, parameters, example }: CatalogEntry): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.User,
    abstract: description,
    description: `${description} ${remarks} ${example.formula} gives ${example.result}.`,
    functionParameter: parameters.map(({ name, description, optional }) => ({
      name,
      detail: description,
      example: name,
      require: optional ? 0 : 1,
      repeat: 0,
    })),
  };
}

/** Makes every function of the catalog known to the formula engine and to autocomplete. */
export function registerFunctions({ services, calculation }: Spreadsheet, dispatch: Dispatcher): void {
  const cancellable: Dispatcher = (entry, args) => dispatch(entry, args, calculation.signal());
  services.get(IFunctionService).registerExecutors(...CATALOG.map((entry) => new CatalogFunction(entry, cancellable)));
  services.get(IDescriptionService).registerDescriptions(CATALOG.map(helpFor));
}
