// Element-wise arguments for a function whose result is a whole matrix.
import type { Arguments, ValuesOf } from "./argument";
import { isCellError, type ResultCell } from "./cell";
import { checkSpill, elementwise } from "./elementwise";

/** Each case gets a block of cells, and the blocks stand as the cases do. A bad case spoils its own block only. */
export function blockPerCase<A extends Arguments>(
  args: A,
  calculate: (values: ValuesOf<A>) => ResultCell[][],
): ResultCell[][] {
  const [down, across] = [0, 1].map((axis) =>
    Math.max(...Object.values(args).map(({ cells }) => (axis === 0 ? cells : cells[0]).length)),
  );
  const blocks: ResultCell[][][] = [];
  const checkSize = (block: ResultCell[][]): void =>
    checkSpill("The result", down * block.length, across * block[0].length);
  const outcomes = elementwise(args, (values) => {
    if (blocks.length > 0) checkSize(blocks[0]);
    return blocks.push(calculate(values)) - 1;
  });
  if (blocks.length === 0) return outcomes;
  const [shape] = blocks;
  checkSize(shape);
  return outcomes.flatMap((line) =>
    shape.map((row, i) => line.flatMap((at) => (isCellError(at) ? row.map(() => at) : blocks[at as number][i]))),
  );
}
