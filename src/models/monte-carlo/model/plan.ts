// The plan of a simulation: the plain data that is sent to every worker. prepare.ts makes it, and the kernel reads it.
import type { Clients, Groups } from "../../../portfolio/clients";
import type { Portfolio } from "../../../portfolio/portfolio";
import type { Dependence, Model } from "../settings";
import type { Links } from "./contagion-links";
import type { ModelledPortfolio } from "./modelled-portfolio";
import type { Basis } from "./reduced-factors";

/** Ranges of similar clients that share one hazard bound in thinning. */
export interface Bands {
  /** The client after each band's last. */
  readonly end: Int32Array;
  /** The number of loans in each band's largest row. */
  readonly loans: Float64Array;
  /** Present if the boxes are on stand-ins for the factors, and not on the factors themselves. */
  readonly basis?: Basis;
  readonly terms: number;
  /** `terms` factors for each band. */
  readonly factor: Int32Array;
  /** The number of bands, at the end, that each hold one stratified obligor. */
  readonly stratifiedCount: number;
  /** For each portfolio, the bands' bounding boxes, as `boxesOf` gives them. */
  readonly boxes: readonly Float64Array[];
}

/** All that a worker needs to draw scenarios. Rows and clients are numbered in the order of the bands. */
export interface Plan {
  readonly kind: Dependence["kind"];
  readonly years: number;
  readonly renews: boolean;
  /** Whether the rows of one client share the draw of their LGDs. */
  readonly sharesRecoveries: boolean;
  /** One portfolio, or several that are run on common random numbers. */
  readonly portfolios: readonly ModelledPortfolio[];
  /** For each row of the plan, its row in the portfolio. */
  readonly order: Int32Array;
  readonly terms: number;
  readonly factor: Int32Array;
  readonly loans?: Float64Array;
  /** Present if some client has several rows. A client's rows are consecutive. */
  readonly clients?: Pick<Clients, "first" | "ofRow">;
  readonly bands: Bands;
  readonly countries?: {
    readonly pd: Float64Array;
    readonly rows: Groups;
    readonly passThrough?: Float64Array;
    /** For each client, a pass-through probability and how much likelier importance sampling makes it. */
    readonly tilts?: Float64Array;
  };
  /** `tilts` says how much likelier importance sampling makes each link transmit. */
  readonly contagion?: Links & { readonly byClient: Groups; readonly tilts?: Float64Array };
  /** For each stratified obligor and then each country, the probability that a forced default falls on it. */
  readonly forcingProbabilities?: Float64Array;
  /** Groupings whose losses are wanted scenario by scenario. */
  readonly groupings: readonly { readonly size: number; readonly index: Int32Array }[];
}

/** A portfolio under a model. */
export interface Case {
  readonly portfolio: Portfolio;
  readonly model: Model;
}
