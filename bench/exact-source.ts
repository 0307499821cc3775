export { readGrids } from "../src/import/files/read-file";
export { readPortfolio } from "../src/import/read-portfolio";
export { ExactLoss } from "../src/models/exact/exact-loss";
export { exactRisk } from "../src/models/exact/risk";
export { DEFAULT_SETTINGS } from "../src/models/monte-carlo/settings";
export { toLabels } from "../src/portfolio/portfolio";
