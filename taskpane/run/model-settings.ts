// The settings that several engines have. Each engine's form stores its own values.
import { formatNumber } from "../../reports/style";
import { NON_NEGATIVE, POSITIVE } from "../../src/core/domain";
import { percentText } from "../../src/core/wording";
import { readLookup, readMatrix } from "../../src/import/read-side-tables";
import { DEFAULT_SETTINGS as DEFAULT, SETTING_DOMAINS as DOMAIN } from "../../src/models/monte-carlo/settings";
import { numberSetting, numbersSetting, optional, type Setting, tableSetting } from "../settings/setting";

const LEVELS = numbersSetting("Confidence levels", DEFAULT.confidence.map(percentText).join(", "), DOMAIN.confidence);

/** Rising, and each once. */
export const CONFIDENCE: Setting<number[]> = {
  ...LEVELS,
  read: (text, workbook) => [...new Set(LEVELS.read(text, workbook))].sort((a, b) => a - b),
};

export const DRAWS = {
  sectorCorrelation: numberSetting(
    "Sector correlation",
    String(DEFAULT.model.sectorCorrelation),
    DOMAIN.sectorCorrelation,
  ),
  scenarios: numberSetting("Scenarios", formatNumber(DEFAULT.scenarios), DOMAIN.scenarios),
  seed: numberSetting("Seed", String(DEFAULT.seed), DOMAIN.seed),
};

export const MATRIX = tableSetting(
  "Correlation matrix",
  readMatrix,
  "With the sectors' names, in place of the one correlation.",
);

export const GAMMA_FACTORS = {
  sectorSd: numberSetting(
    "Sector volatility",
    "1",
    DOMAIN.sectorSd,
    "The standard deviation of each factor of mean 1.",
  ),
  sectorSds: tableSetting(
    "Volatility by sector",
    (grid) => readLookup(grid, { name: "volatility", domain: DOMAIN.sectorSd }),
    "Two columns, in place of the one value.",
  ),
};

export const LGD_FACTOR = {
  lgdSd: optional(
    numberSetting("Volatility of the LGD factor", "", DOMAIN.lgdFactorSd, "One factor of mean 1 on every LGD."),
  ),
  lgdMin: optional(numberSetting("Lowest LGD factor", "", NON_NEGATIVE)),
  lgdMax: optional(numberSetting("Highest LGD factor", "", POSITIVE, "Beta with both bounds, lognormal with none.")),
};
