// The handle through which the rest of the workbench reaches the grid.
import type { FUniver, Injector } from "@univerjs/presets";
import type { Calculation } from "./calculation";

/** A Univer grid with its one workbook. */
export interface Spreadsheet {
  readonly api: FUniver;
  readonly book: ReturnType<FUniver["createWorkbook"]>;
  /** Univer's services, for what its facade does not offer. */
  readonly services: Injector;
  readonly calculation: Calculation;
}
