import { percentText } from "../../src/core/wording";
import type { RiskResult } from "../../src/models/result";
import type { Estimate } from "../../src/statistics/sample";

export interface KeyFigure extends Estimate {
  readonly name: string;
}

/** What the pane and the sheet both lead with. */
export function keyFigures({ el, sd, tail, aboveFirstLoss }: RiskResult): KeyFigure[] {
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
