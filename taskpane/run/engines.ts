import { COMPARISON } from "../creditrisk-plus/comparison-view";
import { CREDITRISK_PLUS } from "../creditrisk-plus/creditrisk-plus-view";
import { choiceSetting } from "../settings/setting";
import { SIMULATION } from "../simulation/simulation-view";
import type { Engine } from "./engine";

/** Under the names that workbooks store. */
export const ENGINES: Readonly<Record<string, Engine>> = {
  simulation: SIMULATION,
  "creditrisk-plus": CREDITRISK_PLUS,
  comparison: COMPARISON,
};

export const ENGINE_CHOICE = choiceSetting(
  "Engine",
  Object.fromEntries(Object.entries(ENGINES).map(([id, { title }]) => [id, title])),
);
