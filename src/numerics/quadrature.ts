// Adaptive Gauss–Kronrod quadrature over a finite interval.
import { checkpoint } from "../core/time-limit";

// The 10-point Gauss rule inside the 21-point Kronrod rule (Piessens and others 1983). The centre comes last.
const NODES = [
  0.9956571630258081, 0.9739065285171717, 0.9301574913557082, 0.8650633666889845, 0.7808177265864169,
  0.6794095682990244, 0.5627571346686047, 0.4333953941292472, 0.2943928627014602, 0.14887433898163122,
];
const KRONROD = [
  0.011694638867371874, 0.032558162307964725, 0.054755896574351995, 0.07503967481091996, 0.0931254545836976,
  0.10938715880229764, 0.12349197626206584, 0.13470921731147334, 0.14277593857706009, 0.14773910490133849,
  0.1494455540029169,
];
const GAUSS = [
  0, 0.06667134430868814, 0, 0.1494513491505806, 0, 0.21908636251598204, 0, 0.26926671930999635, 0, 0.29552422471475287,
];

const MAX_PANELS = 1000;
/** Rounding noise in f can keep the tolerance out of reach. A result worse than this is never returned. */
const WORST_ACCEPTED = 1e-7;

interface Panel {
  from: number;
  to: number;
  value: number;
  error: number;
}

export interface Tolerance {
  relative?: number;
  absolute?: number;
}

function panel(f: (x: number) => number, from: number, to: number): Panel {
  checkpoint();
  const centre = (from + to) / 2;
  const half = (to - from) / 2;
  let kronrod = KRONROD[NODES.length] * f(centre);
  let gauss = 0;
  for (let i = 0; i < NODES.length; i++) {
    const pair = f(centre - half * NODES[i]) + f(centre + half * NODES[i]);
    kronrod += KRONROD[i] * pair;
    gauss += GAUSS[i] * pair;
  }
  return { from, to, value: kronrod * half, error: Math.abs((kronrod - gauss) * half) };
}

/**
 * The integral of f from the first of the finite, ascending `breaks` to the last. Put a break at every kink and on
 * both sides of every narrow peak. The error held to the tolerance is the Gauss rule's, so the true one is far less.
 */
export function integrate(
  f: (x: number) => number,
  breaks: readonly number[],
  { relative = 1e-11, absolute = 1e-300 }: Tolerance = {},
): number {
  const panels = breaks.slice(1).map((to, i) => panel(f, breaks[i], to));
  for (;;) {
    let value = 0;
    let error = 0;
    let worst = 0;
    for (let i = 0; i < panels.length; i++) {
      value += panels[i].value;
      error += panels[i].error;
      if (panels[i].error > panels[worst].error) worst = i;
    }
    if (error <= Math.max(relative * Math.abs(value), absolute)) return value;
    if (Number.isNaN(error) || panels.length >= MAX_PANELS + breaks.length) {
      if (error <= WORST_ACCEPTED * Math.abs(value)) return value;
      throw new Error("A numerical integral did not converge.");
    }
    const { from, to } = panels[worst];
    panels[worst] = panel(f, from, (from + to) / 2);
    panels.push(panel(f, (from + to) / 2, to));
  }
}
