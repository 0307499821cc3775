import { choiceSetting } from "../settings/setting";
import { SIMULATION } from "../simulation/simulation-view";
import type { Engine } from "./engine";

/** Under the names that workbooks store. */
export const ENGINES: Readonly<Record<string, Engine>> = { simulation: SIMULATION };

export const ENGINE_CHOICE = choiceSetting(
  "Engine",
  Object.fromEntries(Object.entries(ENGINES).map(([id, { title }]) => [id, title])),
);
