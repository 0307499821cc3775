// The list of ready worksheets that the pane offers.
import type { RunContext } from "../../src/runs/context";
import type { RunInput } from "../../src/runs/input";
import type { Report } from "../report";
import { counterpartyExposure } from "./counterparty-exposure";
import { countryAndContagion } from "./country-and-contagion";
import { defaultedBook } from "./defaulted-book";
import { loanPricing } from "./loan-pricing";
import { modelRisk } from "./model-risk";
import { pdEstimation } from "./pd-estimation";
import { pdValidation } from "./pd-validation";
import { provisions } from "./provisions";
import { ratingMigration } from "./rating-migration";
import { regulatoryCapital } from "./regulatory-capital";

/** A ready sheet of live formulas. */
export interface Worksheet {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  /** True if `build` takes the user's book, which needs no asset correlation. Without one it shows a sample. */
  readonly takesBook?: boolean;
  build(book: RunInput | undefined, context: RunContext): Report | Promise<Report>;
}

export const WORKSHEETS: readonly Worksheet[] = [
  {
    id: "regulatory-capital",
    title: "Regulatory capital",
    summary:
      "IRB and standardised RWA under Basel, the EU and the UK, the output floor, and a bridge to the Run tab's economic capital.",
    takesBook: true,
    build: regulatoryCapital,
  },
  {
    id: "provisions",
    title: "Expected credit loss",
    summary: "12-month and lifetime ECL by loan, stage and segment under weighted scenarios, beside IRB expected loss.",
    takesBook: true,
    build: provisions,
  },
  {
    id: "loan-pricing",
    title: "Loan pricing",
    summary: "The fair rate and the margins of a loan, with a grid of recovery against capital.",
    build: loanPricing,
  },
  {
    id: "counterparty-exposure",
    title: "Counterparty exposure",
    summary: "Potential exposure of options and FRAs by counterparty, beside the indirect risk on the shares' issuers.",
    build: counterpartyExposure,
  },
  {
    id: "model-risk",
    title: "Model risk",
    summary: "One pool under four laws of the risk index, and under three models matched in mean and volatility.",
    build: modelRisk,
  },
  {
    id: "country-and-contagion",
    title: "Country risk and contagion",
    summary: "What a foreign country's default, or defaults that spread, add to the tail of a pool.",
    build: countryAndContagion,
  },
  {
    id: "defaulted-book",
    title: "CreditRisk+ with a defaulted book",
    summary: "Capital for performing and defaulted loans together when the LGD is uncertain.",
    build: defaultedBook,
  },
  {
    id: "pd-estimation",
    title: "PD estimation",
    summary: "PD, correlation and volatility from a default history, with a macroeconomic fit and a forecast.",
    build: pdEstimation,
  },
  {
    id: "rating-migration",
    title: "Rating migration",
    summary: "From a history of rating events to a transition matrix, its generator and PD curves.",
    build: ratingMigration,
  },
  {
    id: "pd-validation",
    title: "PD validation",
    summary: "Traffic lights by grade, tests of calibration and stability, and the ROC curve.",
    build: pdValidation,
  },
];
