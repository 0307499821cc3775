import { percentText } from "../../src/numerics/wording";
import type { Estimate, SimulationResult } from "../../src/simulation/result";

export interface KeyFigure extends Estimate {
  readonly name: string;
}

/** What the pane and the sheet both lead with. */
export function keyFigures({ el, sd, tail, aboveFirstLoss }: SimulationResult): KeyFigure[] {
  return [
    { name: "EL", ...el },
    { name: "SD", ...sd },
    ...tail.flatMap((risk) => [
      { name: `VaR ${percentText(risk.confidence)}`, ...risk.var },
      { name: `ES ${percentText(risk.confidence)}`, ...risk.es },
    ]),
    ...(aboveFirstLoss ? [{ name: "EL above first loss", ...aboveFirstLoss }] : []),
  ];
}
