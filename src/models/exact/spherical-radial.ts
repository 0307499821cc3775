// The spherical-radial rule of Genz and Monahan (1999) for a normal expectation in many dimensions. Each rotation
// integrates cubic polynomials exactly and everything else without bias, so replicates measure its error.
import { Stream } from "../../numerics/random/stream";
import { normalQuantile } from "../../numerics/normal";
import { dot } from "../../numerics/sums";
import { gammaRate } from "../asymptotic/gamma";

export interface WeightedPoint {
  readonly weight: number;
  readonly point: readonly number[];
}

/** Orthonormal axes in a uniformly random position. */
function randomAxes(stream: Stream, dimension: number): number[][] {
  const axes: number[][] = [];
  while (axes.length < dimension) {
    const axis = Array.from({ length: dimension }, () => normalQuantile(stream.uniform()));
    for (const other of axes) {
      const overlap = dot(axis, other);
      for (let i = 0; i < dimension; i++) axis[i] -= overlap * other[i];
    }
    const length = Math.sqrt(dot(axis, axis));
    axes.push(axis.map((value) => value / length));
  }
  return axes;
}

function onAxes(axes: number[][], radius: number, weight: number): WeightedPoint[] {
  return axes.flatMap((axis) => [radius, -radius].map((end) => ({ weight, point: axis.map((value) => end * value) })));
}

/** One rotation at the radius that needs no centre. Its error is of fourth order, so it serves for weak directions. */
export function sphericalRule(dimension: number): WeightedPoint[] {
  if (dimension === 0) return [{ weight: 1, point: [] }];
  const axes = randomAxes(new Stream().restart(0, 0, 0, 0), dimension);
  return onAxes(axes, Math.sqrt(dimension), 1 / (2 * dimension));
}

/** The squared radii are stratified over the χ² law with two more degrees of freedom. The points depend on nothing else. */
export function sphericalRadialRule(dimension: number, rotations: number, replicate: number): WeightedPoint[] {
  const stream = new Stream().restart(1, replicate, 0, 0);
  const chiSquared = gammaRate({ pd: dimension + 2, sd: Math.sqrt(2 * (dimension + 2)) });
  const points: WeightedPoint[] = [];
  let centre = 1;
  for (let rotation = 0; rotation < rotations; rotation++) {
    const square = chiSquared.quantile((rotation + stream.uniform()) / rotations);
    points.push(...onAxes(randomAxes(stream, dimension), Math.sqrt(square), 1 / (2 * square * rotations)));
    centre -= dimension / (square * rotations);
  }
  return [...points, { weight: centre, point: new Array<number>(dimension).fill(0) }];
}
