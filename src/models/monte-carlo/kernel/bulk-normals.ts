// Thousands of normal draws at once, in single precision, by the ziggurat method of `Stream.normal`. Four generators take
// turns, so that SIMD can run them side by side. The stream seeds them, and settles the few trials that they leave open.
import { NORMAL_EDGES, Stream } from "../../../numerics/random/stream";
import { padded, workspace } from "../simd/workspace";
import { setLayers } from "./bulk-draws";

const LANES = 4;

export interface BulkNormals {
  readonly values: Float32Array;
  /** Draws the first `count` of `values`, and may overwrite the next three. */
  readonly draw: (count: number) => void;
}

export function bulkNormals(size: number, stream: Stream): BulkNormals {
  const { kernels, states, layers, values, beyond } = workspace({
    // The first word of each generator, then the second of each, and so on.
    states: [Int32Array, 4 * LANES],
    layers: [Float32Array, 2 * NORMAL_EDGES.length],
    values: [Float32Array, padded(size, LANES)],
    beyond: [Int32Array, 2 * padded(size, LANES)],
  });
  setLayers(layers, NORMAL_EDGES);
  const generators = Array.from({ length: LANES }, () => new Stream());
  const tryEach = (count: number): number => {
    states.forEach((word, i) => (generators[i % LANES].state[Math.floor(i / LANES)] = word));
    let found = 0;
    for (let i = 0; i < count; i++) {
      const bits = generators[i % LANES].bits();
      const layer = bits & (NORMAL_EDGES.length - 2);
      values[i] = ((bits >> 8) | 1) * layers[2 * layer];
      if (Math.abs(values[i]) >= layers[2 * layer + 1]) beyond.set([i, layer], 2 * found++);
    }
    return found;
  };
  const offsets = [states, layers, values, beyond].map(({ byteOffset }) => byteOffset);
  const tryAll = kernels?.tryNormals.bind(undefined, ...offsets) ?? tryEach;
  const draw = (count: number): void => {
    for (let i = 0; i < states.length; i++) states[i] = stream.bits();
    const found = tryAll(padded(count, LANES));
    for (let i = 0; i < found; i++) {
      const place = beyond[2 * i];
      values[place] = stream.beyondNormalEdge(beyond[2 * i + 1], values[place]);
    }
  };
  return { values: values.subarray(0, size), draw };
}
