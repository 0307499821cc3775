// The worksheet that compares the tail of one pool under several models.
import type { Report } from "../report";
import type { Column } from "../sheet";
import { FORMAT } from "../style";
import { formula, input, inputColumn, LiveSheet, output, spill } from "./live-sheet";
import { LEVEL_COLUMNS, lossCurves, POOL } from "./loss-curve";

interface Model {
  readonly name: string;
  /** The call that gives a measure of the pool's loss at the named confidence. */
  loss(measure: "QUANTILE" | "ES", confidence: string): string;
}

const riskIndex = (name: string, family: string): Model => ({
  name,
  loss: (measure, confidence) => `GCM.${measure}(${confidence},[pd],[rho],${family},[lgd],[exposure])`,
});

const matched = (name: string, model: string): Model => ({
  name,
  loss: (measure, confidence) => `COMPARE.${measure}(${confidence},[pd],[sd],"${model}")*[lgd]*[exposure]`,
});

const MODELS: Record<string, Model> = {
  normal: riskIndex("Normal (Vasicek)", '"normal",""'),
  t: riskIndex("Student t", '"t",[nu]'),
  nig: riskIndex("NIG", '"nig",[alpha:delta]'),
  mixture: riskIndex("Mixture", '"mixture",[variances:probabilities]'),
  logit: matched("Logit", "logit"),
  gamma: matched("Gamma", "gamma"),
};

const byModel = (header: string, measure: "QUANTILE" | "ES"): Column => ({
  header,
  format: FORMAT.whole,
  values: Object.values(MODELS).map((model) => formula(model.loss(measure, "[confidence]"))),
});

const namesOf = (...keys: string[]): Record<string, string> =>
  Object.fromEntries(keys.map((key) => [key, MODELS[key].name]));

export function modelRisk(): Report {
  const curves = Object.entries(MODELS).map(([key, { name, loss }]) => [
    key,
    spill(name, FORMAT.whole, loss("QUANTILE", "[levels]")),
  ]);
  return new LiveSheet(
    "Model risk",
    "Model risk",
    "How far the tail of one pool depends on the choice of model, at the same expected loss. Change the marked cells.",
  )
    .list("Pool", POOL)
    .table("Loss at that confidence, expected loss included", {
      models: { header: "Model", values: Object.values(MODELS).map(({ name }) => name) },
      valueAtRisk: byModel("Value at risk", "QUANTILE"),
      shortfall: byModel("Expected shortfall", "ES"),
      excess: spill(
        "VaR against normal",
        FORMAT.share,
        'IF([valueAtRisk]>0,[valueAtRisk]/INDEX([valueAtRisk],1,1)-1,"")',
      ),
    })
    .plot(
      lossCurves("Laws of the risk index, at one correlation", namesOf("normal", "t", "nig", "mixture")),
      lossCurves("Models matched in mean and volatility", namesOf("normal", "logit", "gamma")),
    )
    .list("Parameters", {
      nu: input("Student t: degrees of freedom", 10, FORMAT.decimal, "Fewer give a heavier tail."),
      alpha: input("NIG: alpha", 3, FORMAT.decimal, "Only alpha times delta matters; less gives a heavier tail."),
      delta: input("NIG: delta", 1, FORMAT.decimal),
      sd: output(
        "Volatility of the default rate",
        "VASICEK.SD([pd],[rho])",
        FORMAT.finePercent,
        "The normal model's. Logit (CreditPortfolioView) and gamma (CreditRisk+) are matched to it.",
      ),
    })
    .table("Mixture of normal laws", {
      states: { header: "State", values: ["Calm", "Turbulent"] },
      variances: inputColumn("Variance", [1, 2], FORMAT.decimal),
      probabilities: inputColumn("Probability", [0.9, 0.1], FORMAT.share),
    })
    .table("Value at risk by confidence level", { ...LEVEL_COLUMNS, ...Object.fromEntries(curves) })
    .finish();
}
