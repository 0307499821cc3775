// Tells when the grid is calculating, and when it has finished.
import {
  type ISetFormulaCalculationNotificationMutation,
  SetFormulaCalculationNotificationMutation,
  SetFormulaCalculationStartMutation,
  SetFormulaCalculationStopMutation,
} from "@univerjs/preset-sheets-core";
import { ICommandService, type Injector } from "@univerjs/presets";
import { BehaviorSubject, type Observable } from "rxjs";

/** Longer than Univer waits between a change and the calculation that it causes. */
const QUIET_MILLISECONDS = 30;

export interface Calculation {
  readonly running: Observable<boolean>;
  /** Fires when the running calculation is overtaken by an edit, which makes Univer start it again. */
  signal(): AbortSignal;
  /** Resolves once every formula has caught up with the changes made so far. */
  settled(): Promise<void>;
}

export function watchCalculation(services: Injector): Calculation {
  const running = new BehaviorSubject(true); // a workbook is calculated as it opens
  let controller = new AbortController();
  let ends = 0;

  services.get(ICommandService).onCommandExecuted(({ id, params }) => {
    if (id === SetFormulaCalculationStartMutation.id) {
      controller = new AbortController();
      running.next(true);
    } else if (id === SetFormulaCalculationStopMutation.id) {
      controller.abort();
    } else if (id === SetFormulaCalculationNotificationMutation.id) {
      if ((params as ISetFormulaCalculationNotificationMutation).functionsExecutedState === undefined) return;
      ends++;
      running.next(false);
    }
  });

  return {
    running,
    signal: () => controller.signal,
    async settled() {
      for (let seen = -1; running.value || seen !== ends;) {
        seen = ends;
        await new Promise((resolve) => setTimeout(resolve, QUIET_MILLISECONDS));
      }
    },
  };
}
