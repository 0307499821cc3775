// Spares the repeated calculation of formulas that read a spill. Univer orders formulas by their first cells only, and
// so calculates all readers of a spill again. That is needless where each of them also reads the spill's first cell.
import { ICalculateFormulaService, IDependencyManagerService, IFunctionService } from "@univerjs/preset-sheets-core";
import type { IRange, IUnitRange } from "@univerjs/presets";
import type { Spreadsheet } from "./spreadsheet";

/** Picks the spills that some formula may have read before they were calculated. */
export type ReadEarly = (spills: readonly IUnitRange[]) => IUnitRange[];

type SpillsByPlace = Record<string, Record<string, Record<number, Record<number, IRange>>>>;

/** The step, private to Univer, that lists the cells whose readers are calculated a second time. */
interface SecondPass {
  _getArrayFormulaDirtyRangeAndExcludedRange(spills: SpillsByPlace, features: unknown): { dirtyRanges: IUnitRange[] };
}

/** Tells whether OFFSET or INDIRECT has been calculated. What they read is not among the known references. */
function watchComputedReferences(functions: IFunctionService): () => boolean {
  let isSeen = false;
  for (const name of ["OFFSET", "INDIRECT"]) {
    const executor = functions.getExecutor(name);
    if (!executor) throw new Error(`The grid has no function ${name}.`);
    const calculate = executor.calculate.bind(executor);
    executor.calculate = (...args) => {
      isSeen = true;
      return calculate(...args);
    };
  }
  return () => isSeen;
}

export function spareSecondPass({ services }: Spreadsheet): ReadEarly {
  const references = services.get(IDependencyManagerService);
  const hasComputedReferences = watchComputedReferences(services.get(IFunctionService));

  const readEarly: ReadEarly = (spills) => {
    if (spills.length === 0 || hasComputedReferences()) return [...spills];
    references.openKdTree(); // without which references to single cells are not found
    const found = spills.filter((spill) => {
      const { startRow, startColumn } = spill.range;
      const first = { ...spill, range: { startRow, startColumn, endRow: startRow, endColumn: startColumn } };
      return references.searchDependency([spill]).size > references.searchDependency([first]).size;
    });
    references.closeKdTree();
    return found;
  };

  const engine = services.get(ICalculateFormulaService) as unknown as SecondPass;
  const listAll = engine._getArrayFormulaDirtyRangeAndExcludedRange.bind(engine);
  engine._getArrayFormulaDirtyRangeAndExcludedRange = (spills, features) => {
    const all = listAll(spills, features);
    // The others are cells that a spill has left, where another may now have room.
    const isSpill = ({ unitId, sheetId, range }: IUnitRange): boolean =>
      spills[unitId]?.[sheetId]?.[range.startRow]?.[range.startColumn] === range;
    const others = all.dirtyRanges.filter((range) => !isSpill(range));
    return { ...all, dirtyRanges: [...others, ...readEarly(all.dirtyRanges.filter(isSpill))] };
  };
  return readEarly;
}
