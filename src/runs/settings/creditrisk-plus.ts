// The rows of the table of settings that only CreditRisk+ has.
import { FRACTION, POSITIVE } from "../../core/domain";
import { readCovariances } from "../../import/side/symmetric-matrix";
import { choice, number, table, YES_OR_NO } from "./kinds";
import type { Rows } from "./setting";

const engines = ["creditrisk-plus"] as const;

export const CREDITRISK_PLUS_SETTINGS = {
  pdSdColumn: {
    label: "Volatility from the column pd_sd",
    help: "Each sector's follows from the standard deviations of its loans' PDs, in place of the one value.",
    kind: YES_OR_NO,
    group: "Risk index and factors",
    engines,
    replacedBy: "sectorSds",
    default: false,
  },
  systematicShare: {
    label: "Weight on the sectors",
    help: "The rest of each loan's PD is idiosyncratic.",
    kind: number(FRACTION, "percent"),
    group: "Risk index and factors",
    engines,
    default: 1,
  },
  lgdCovariance: {
    label: "LGD covariance matrix",
    help: "Of several LGD factors, for columns lgd_weight_NAME.",
    kind: table("matrix", readCovariances),
    group: "Random LGD",
    engines,
  },
  allocation: {
    label: "Allocation",
    help: "In two stages, defaulted loans do not move the capital of performing ones.",
    kind: choice({ joint: "Joint", "two-stage": "Two-stage" }),
    group: "Allocation and loss unit",
    engines,
    default: "joint",
  },
  variance: {
    label: "Variance",
    help: "For SD and the contributions.",
    kind: choice({ poisson: "Poisson", bernoulli: "Bernoulli" }),
    group: "Allocation and loss unit",
    engines,
    default: "poisson",
  },
  lossUnit: {
    label: "Loss unit",
    help: "Without one, it is chosen fine enough for 0.1% on VaR.",
    kind: number(POSITIVE),
    group: "Allocation and loss unit",
    engines,
  },
} as const satisfies Rows;
