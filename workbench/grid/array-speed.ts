// Takes needless work out of Univer's formulas on long columns, above all out of IF(A1:A9999="", "", …), with which
// the worksheets keep blanks from becoming 0.
import {
  ArrayValueObject,
  type BaseAstNode,
  type BaseValueObject,
  BooleanValueObject,
  IFunctionService,
  Interpreter,
  NullValueObject,
} from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "./spreadsheet";

type Step = (node: BaseAstNode, ...rest: unknown[]) => unknown;
/** Steps that are private to Univer. A lazy one tells whether it has calculated its node. */
type Steps = Record<`_execute${"" | "LazyFunction"}${"" | "Async"}`, Step>;

const SUCCESS = 0;

/** An array of the same shape, that stands on no sheet. */
function arrayLike(
  shape: ArrayValueObject,
  valueAt: (row: number, column: number) => BaseValueObject,
): ArrayValueObject {
  const [rowCount, columnCount] = [shape.getRowCount(), shape.getColumnCount()];
  const calculateValueList = new Array<BaseValueObject[]>(rowCount);
  for (let row = 0; row < rowCount; row++) {
    const values = (calculateValueList[row] = new Array<BaseValueObject>(columnCount));
    for (let column = 0; column < columnCount; column++) values[column] = valueAt(row, column);
  }
  return ArrayValueObject.create({
    calculateValueList,
    rowCount,
    columnCount,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

function cellOf(value: BaseValueObject, row: number, column: number): BaseValueObject {
  return value instanceof ArrayValueObject ? (value.get(row, column) ?? NullValueObject.create()) : value;
}

/** After each step of a formula Univer tells every cell of the result how days are counted, which never changes here. */
function keepDateSystem(): void {
  const { withDateSystem } = ArrayValueObject.prototype;
  ArrayValueObject.prototype.withDateSystem = function (dateSystem) {
    return dateSystem === this.getDateSystem() ? this : withDateSystem.call(this, dateSystem);
  };
}

/** Univer indexes a column by its values before it compares it, which does not pay for a test for blanks. */
function testBlanksDirectly(): void {
  const { compare } = ArrayValueObject.prototype;
  ArrayValueObject.prototype.compare = function (other, operator, isCaseSensitive) {
    if (!other.isString() || other.getValue() !== "") return compare.call(this, other, operator, isCaseSensitive);
    return arrayLike(this, (row, column) => {
      const cell = cellOf(this, row, column);
      return cell.isError() ? cell : cell.compare(other, operator, isCaseSensitive);
    });
  };
}

/** Univer's IF first copies each of its arguments to the size of the result, even where it has that size. */
function chooseWithoutCopies(functions: IFunctionService): void {
  const executor = functions.getExecutor("IF");
  if (!executor) throw new Error("The grid has no function IF.");
  const choose = executor.calculate.bind(executor) as (...values: BaseValueObject[]) => BaseValueObject;
  executor.calculate = (
    test: BaseValueObject,
    yes: BaseValueObject,
    no: BaseValueObject = BooleanValueObject.create(false),
  ) => {
    if (!(test instanceof ArrayValueObject) || test.getRowCount() === 1) return choose(test, yes, no);
    const fits = (value: BaseValueObject): boolean =>
      !(value instanceof ArrayValueObject) ||
      (value.getRowCount() === test.getRowCount() && value.getColumnCount() === test.getColumnCount());
    if (!fits(yes) || !fits(no)) return choose(test, yes, no);
    return arrayLike(test, (i, j) => choose(cellOf(test, i, j), cellOf(yes, i, j), cellOf(no, i, j)));
  };
}

/** IF and IFERROR calculate their first argument to see if they can skip another, and again if it is an array. */
function calculateConditionsOnce(steps: Steps): void {
  const { _execute, _executeAsync, _executeLazyFunction, _executeLazyFunctionAsync } = steps;
  let latest: BaseAstNode | undefined;
  let ready: BaseAstNode | undefined;

  function isReady(node: BaseAstNode): boolean {
    const is = node === ready;
    ready = undefined;
    return is;
  }
  function calculated(node: BaseAstNode, status: unknown): unknown {
    latest = node;
    return status;
  }
  function tried(node: BaseAstNode, isDone: unknown): unknown {
    if (!isDone && latest === node.getChildren()[0]) ready = latest;
    return isDone;
  }
  steps._execute = (node, ...rest) => calculated(node, isReady(node) ? SUCCESS : _execute.call(steps, node, ...rest));
  steps._executeAsync = async (node, ...rest) =>
    calculated(node, isReady(node) ? SUCCESS : await _executeAsync.call(steps, node, ...rest));
  steps._executeLazyFunction = (node, ...rest) => {
    latest = undefined;
    return tried(node, _executeLazyFunction.call(steps, node, ...rest));
  };
  steps._executeLazyFunctionAsync = async (node, ...rest) => {
    latest = undefined;
    return tried(node, await _executeLazyFunctionAsync.call(steps, node, ...rest));
  };
}

export function speedUpArrays({ services }: Spreadsheet): void {
  keepDateSystem();
  testBlanksDirectly();
  chooseWithoutCopies(services.get(IFunctionService));
  calculateConditionsOnce(services.get(Interpreter) as unknown as Steps);
}
