// The rows of the table of settings that say how scenarios are drawn.
import {
  DEFAULT_SETTINGS as DEFAULT,
  MAX_SCENARIOS,
  SETTING_DOMAINS as DOMAIN,
} from "../../models/monte-carlo/settings";
import { choice, number } from "./kinds";
import { type Rows, SIMULATING } from "./setting";

const SAMPLING = { group: "Sampling", engines: SIMULATING } as const;

export const SAMPLING_SETTINGS = {
  scenarios: {
    ...SAMPLING,
    label: "Scenarios",
    help: "How many to draw; with a precision, the most.",
    kind: number(DOMAIN.scenarios, "grouped"),
    inView: ["simulation"],
    default: DEFAULT.scenarios,
    variants: [{ name: "precision", when: { precision: true }, label: "Most scenarios", default: MAX_SCENARIOS / 10 }],
  },
  seed: {
    ...SAMPLING,
    label: "Seed",
    help: "The same seed gives the same figures, on any number of workers.",
    kind: number(DOMAIN.seed),
    inView: ["simulation"],
    default: DEFAULT.seed,
  },
  sampling: {
    ...SAMPLING,
    label: "Sampling",
    help: "Plain Monte Carlo is there for comparison.",
    kind: choice({ tail: "Importance sampling", plain: "Plain Monte Carlo" }),
    default: DEFAULT.sampling,
  },
  precision: {
    ...SAMPLING,
    label: "Precision of ES",
    help: "Stops once the 95% interval of the highest ES is within this share of it, such as 0.5%.",
    kind: number(DOMAIN.precision, "percent"),
  },
  band: {
    ...SAMPLING,
    label: "Band of the loss curve",
    help: "Whether the 95% band of a simulated curve holds at each loss alone, or at all of them at once.",
    kind: choice({ pointwise: "Point by point", uniform: "Uniform" }),
    default: "pointwise",
  },
} as const satisfies Rows;
