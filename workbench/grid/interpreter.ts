// Corrects Univer's formula interpreter where it differs from Excel or fails.
import { ArrayValueObject, type BaseValueObject, IFunctionService, Interpreter } from "@univerjs/preset-sheets-core";
import { messageOf } from "../../src/core/input-error";
import { errorValue } from "./error-messages";
import type { Spreadsheet } from "./spreadsheet";

function failure(error: unknown): BaseValueObject {
  return errorValue({
    code: "#VALUE!",
    message: `The workbench could not calculate this formula. ${messageOf(error)}`,
  });
}

/** Nothing above the interpreter catches an exception, which would stop all calculation until the next reload. */
function catchExceptions(interpreter: Interpreter): void {
  const execute = interpreter.execute.bind(interpreter);
  const executeAsync = interpreter.executeAsync.bind(interpreter);
  interpreter.executeAsync = (formula) => executeAsync(formula).catch(failure);
  interpreter.execute = (formula) => {
    try {
      return execute(formula);
    } catch (error) {
      return failure(error);
    }
  };
}

/** MAP and its kin cannot wait for their LAMBDA, but would be handed a promise if it held one of our functions. */
function runLambdasAtOnce(interpreter: Interpreter): void {
  const mustWait = interpreter.checkAsyncNode.bind(interpreter);
  interpreter.checkAsyncNode = (node) => node?.getToken().toUpperCase() !== "LAMBDA" && mustWait(node);
}

/** In IF(test, A1:A9), SUM(A1:A9 + 1) and COUNTIFS, Univer takes the cell in the formula's own row, as Excel once did. */
function keepRangesWhole(interpreter: Interpreter, functions: IFunctionService): void {
  Object.assign(interpreter, { _preserveLazyIfSelectedReferenceArray: () => true });
  ArrayValueObject.prototype.usesLegacyImplicitForAggregate = () => false;
  Object.assign(functions.getExecutor("COUNTIFS") ?? {}, { _legacyImplicitDerivedCriteria: (same: unknown) => same });
}

/** Univer has no settings for these. Each has a browser test, which tells if a new version no longer takes it. */
export function mendInterpreter({ services }: Spreadsheet): void {
  const interpreter = services.get(Interpreter);
  catchExceptions(interpreter);
  runLambdasAtOnce(interpreter);
  keepRangesWhole(interpreter, services.get(IFunctionService));
}
