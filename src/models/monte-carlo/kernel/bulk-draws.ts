// Fills an array of a workspace with a stream's next draws. WebAssembly does that about twice as fast as JavaScript.
import { EDGES, type Stream } from "../../../numerics/random/stream";
import type { Kernels } from "../simd/workspace";

/** What a workspace needs for draws in bulk: copies of the stream's state and of the exponential ziggurat's layers. */
export const DRAW_SHAPES = {
  state: [Int32Array, 4],
  layers: [Float64Array, 2 * EDGES.length],
} as const;

interface DrawSpace {
  readonly kernels?: Kernels;
  readonly state: Int32Array;
  readonly layers: Float64Array;
}

/** For each layer, its width over 2²³, which an odd number of 23 bits multiplies, and the edge of the layer above. */
export function setLayers(layers: Float64Array | Float32Array, edges: Float64Array): void {
  for (let layer = 0; layer + 1 < edges.length; layer++) {
    layers[2 * layer] = edges[layer] * 2 ** -23;
    layers[2 * layer + 1] = edges[layer + 1];
  }
}

/** Returns the step that fills the first places of `values`, with the draws that the stream would make one by one. */
export function bulkDraws(
  law: "uniform" | "exponential",
  stream: Stream,
  { kernels, state, layers }: DrawSpace,
  values: Float64Array,
): (count: number) => void {
  const drawOne = stream[law].bind(stream);
  if (!kernels) {
    return (count) => {
      for (let i = 0; i < count; i++) values[i] = drawOne();
    };
  }
  setLayers(layers, EDGES);
  const resume = kernels[law].bind(undefined, state.byteOffset, layers.byteOffset, values.byteOffset);
  return (count) => {
    for (let filled = 0; filled < count; filled++) {
      for (let i = 0; i < 4; i++) state[i] = stream.state[i];
      filled = resume(filled, count);
      for (let i = 0; i < 4; i++) stream.state[i] = state[i];
      if (filled < count) values[filled] = drawOne();
    }
  };
}
