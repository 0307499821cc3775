import type { Item } from "../../reports/sheet";
import { FRACTION, POSITIVE } from "../../src/core/domain";
import { readMatrix } from "../../src/import/read-side-tables";
import type { CreditRiskPlusSettings } from "../../src/models/creditrisk-plus/portfolio-risk";
import { SETTING_DOMAINS as DOMAIN } from "../../src/models/monte-carlo/settings";
import { CONFIDENCE, GAMMA_FACTORS, LGD_FACTOR, MATRIX } from "../run/model-settings";
import { settingItems } from "../settings/record";
import { choiceSetting, numberSetting, optional, tableSetting } from "../settings/setting";
import { type Form, useForm } from "../settings/use-form";
import { readCorrelations } from "../simulation/nearest-matrix";
import type { Workbook } from "../workbook";

const SETTINGS = {
  confidence: CONFIDENCE,
  ...GAMMA_FACTORS,
  systematicShare: numberSetting("Weight on the sectors", "100%", FRACTION, "The rest is idiosyncratic."),
  sectorCorrelation: optional(
    numberSetting(
      "Sector correlation",
      "",
      DOMAIN.sectorCorrelation,
      "Blank: independent. Correlated sectors become a single one with the same variance.",
    ),
  ),
  matrix: MATRIX,

  ...LGD_FACTOR,
  lgdCovariance: tableSetting("LGD covariance matrix", readMatrix, "Of several factors, for columns lgd_weight_NAME."),

  allocation: choiceSetting(
    "Allocation",
    { joint: "Joint", "two-stage": "Two-stage" },
    "In two stages, defaulted loans do not move the capital of performing ones.",
  ),
  variance: choiceSetting("Variance", { poisson: "Poisson", bernoulli: "Bernoulli" }, "For SD and the contributions."),
  lossUnit: optional(numberSetting("Loss unit", "", POSITIVE, "Blank: fine enough for 0.1% on VaR.")),
};

type CreditRiskPlusForm = Form<typeof SETTINGS>;
type Name = keyof typeof SETTINGS;

export function useCreditRiskPlusForm(): CreditRiskPlusForm {
  return useForm("creditrisk-plus", SETTINGS);
}

/** A table takes the place of the one value. */
const unless = (form: CreditRiskPlusForm, table: Name, name: Name): Name[] => (form.text(table) ? [] : [name]);

export function mainSettings(form: CreditRiskPlusForm): Name[] {
  return ["confidence", ...unless(form, "sectorSds", "sectorSd")];
}

/** The settings that apply as the form stands, under the titles of their folds. */
export function foldedSettings(form: CreditRiskPlusForm): Record<string, Name[]> {
  return {
    Sectors: ["sectorSds", "systematicShare", ...unless(form, "matrix", "sectorCorrelation"), "matrix"],
    "Random LGD": [...unless(form, "lgdCovariance", "lgdSd"), "lgdCovariance", "lgdMin", "lgdMax"],
    "Allocation and loss unit": ["allocation", "variance", "lossUnit"],
  };
}

/** The lines of a report that record every setting in use. */
export function creditRiskPlusItems(form: CreditRiskPlusForm): Item[] {
  return settingItems(form, [...mainSettings(form), ...Object.values(foldedSettings(form)).flat()]);
}

/** What the form asks for, with its side tables read afresh. */
export async function readSettings(form: CreditRiskPlusForm, workbook: Workbook): Promise<CreditRiskPlusSettings> {
  return {
    confidence: form.value("confidence"),
    sectorSd: (await form.value("sectorSds")) ?? form.value("sectorSd"),
    systematicShare: form.value("systematicShare"),
    sectorCorrelation: (await readCorrelations(form, "matrix", workbook)) ?? form.value("sectorCorrelation"),
    lgd: (await form.value("lgdCovariance")) ?? form.value("lgdSd") ?? 0,
    lgdMin: form.value("lgdMin"),
    lgdMax: form.value("lgdMax"),
    allocation: form.value("allocation"),
    variance: form.value("variance"),
    lossUnit: form.value("lossUnit"),
  };
}
