import type { ComponentType } from "react";
import type { ImportedPortfolio } from "../../src/import/reading";
import type { Allocation } from "../../src/models/allocation";

/** What the latest run of any engine leaves for the cockpit. */
export interface LastRun {
  readonly book: ImportedPortfolio;
  /** One for each measure. */
  readonly allocations: readonly Allocation[];
}

export interface EngineProps {
  onRun(run: LastRun): void;
}

/** A way to get from the chosen portfolio to its risk. The view has its form and a Runner. */
export interface Engine {
  readonly title: string;
  /** One sentence on what it does. */
  readonly summary: string;
  readonly needsRho: boolean;
  readonly View: ComponentType<EngineProps>;
}
