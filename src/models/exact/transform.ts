// The transform E[exp(zL)] of the obligors' loss on one contour and one quadrature, and the second pass, which finds
// E[row's loss · exp(zL)] for every row by dividing its obligor's term out.
import { clamp, sumOf } from "../../numerics/sums";
import { type Book, KIND, membersOf } from "./book";
import { stateCount } from "./conditional-pd";
import { bandwidthOf, type Block, blocksOf, type Contour } from "./contour";
import { seriesOrders } from "./cumulant-series";
import { type Alike, LargeObligors, largeObligorsOf } from "./large-obligors";
import { Mixing } from "./mixing";
import type { Quadrature } from "./quadrature";
import { SmallObligors } from "./small-obligors";

/** The columns are worked on in blocks, so that the tables hold about this many complex numbers at most. */
const TABLE_CELLS = 2_000_000;

/** The series for small obligors are held to their tolerance up to this share of the frequencies. The filter ends the rest. */
const PASSED = 0.6;

export interface Allocated {
  /** For each functional, its value for each row. */
  readonly rows: Float64Array[];
  /** For each functional, its value for each sector's E[factor · exp(zL)]. */
  readonly factors: Float64Array[];
}

export class Transform {
  private readonly orders: Uint8Array;
  private readonly groups: Alike[][];
  private readonly blocks: Block[];
  private parts?: { small: SmallObligors; large: LargeObligors }[];

  constructor(
    readonly book: Book,
    readonly quadrature: Quadrature,
    readonly contour: Contour,
    /** Of the series for small obligors. At 0 there are none. */
    tolerance: number,
  ) {
    this.orders = seriesOrders(book, (contour.unit ? 1 : PASSED) * bandwidthOf(contour).frequency, tolerance);
    this.groups = quadrature.sectors.map((_, k) => largeObligorsOf(book, k, this.orders));
    this.blocks = blocksOf(contour, clamp(Math.floor(TABLE_CELLS / this.states), 4, 128));
  }

  get states(): number {
    const { sectors } = this.quadrature;
    return sumOf(sectors.length, (k) => stateCount(sectors[k]));
  }

  /** The cost of the spectra, in steps of about one complex multiplication. */
  get work(): number {
    const { book, quadrature, contour } = this;
    const { scaleWeights, sectors, nodes, replicates, interpolates } = quadrature;
    const { kind, largest } = book.obligors;
    const points = nodes.length * replicates.length * replicates[0].length;
    const cyclesPerAmount = contour.frequencies / contour.period;
    return sumOf(sectors.length, (k) => {
      const [states, { smoothing }] = [stateCount(sectors[k]), sectors[k]];
      const large = sumOf(this.groups[k].length, (i) => {
        const { obligors, loans } = this.groups[k][i];
        const [obligor, rows] = [obligors[0], membersOf(book.obligors, obligors[0])];
        const scores = rows.some((row) => book.betaLgd[row]) ? 30 + 6 * largest[obligor] * cyclesPerAmount : 1;
        const outcomes = kind[obligor] === KIND.staggered ? 2 * rows.length : 1;
        return outcomes * (states * (1 + 1.5 * Math.log2(loans)) + scores + 4);
      });
      const smoothed = 0.4 * sumOf(smoothing.length, (row) => smoothing[row].values.length);
      const mixed = scaleWeights.length * (smoothed + points * (interpolates ? 3 : 2));
      const cohorts = book.cohortsBySector.first[k + 1] - book.cohortsBySector.first[k];
      const hasSeries = cohorts > this.groups[k].length;
      return contour.frequencies * (large + mixed + (hasSeries ? 20 : 1) * states) + 8 * cohorts * states;
    });
  }

  /** One for each replicate of the quadrature. */
  spectra(blocks = this.blocks): Float64Array[] {
    const spectra = this.quadrature.replicates.map(() => new Float64Array(2 * (this.contour.frequencies + 1)));
    const tables = this.newTables();
    for (const block of blocks) this.mixingOf(block, tables).addTo(spectra, 2 * block.column);
    return spectra;
  }

  /** Visits each block with each sector's joint transform E[exp(zL); state]. The tables are then used again. */
  forEachJoint(visit: (block: Block, joint: readonly Float64Array[]) => void): void {
    const tables = this.newTables();
    for (const block of this.blocks) {
      this.mixingOf(block, tables).makeJoint();
      visit(block, tables);
    }
  }

  /** Applies two functionals to every row's E[loss · exp(zL)]. */
  allocate(functionals: [Float64Array, Float64Array]): Allocated {
    const parts = this.sectorParts();
    const rows = functionals.map(() => new Float64Array(this.book.severity.length));
    const responses = parts.map(({ small }) => functionals.map(() => small.newResponses()));
    this.forEachJoint((block, joint) =>
      parts.forEach(({ small, large }, k) => {
        functionals.forEach((functional, f) => small.addResponses(responses[k][f], joint[k], block, functional));
        large.allocate(joint[k], block, functionals, rows);
      }),
    );
    parts.forEach(({ small }, k) => small.allocate(responses[k], rows));
    const factors = functionals.map((_, f) =>
      Float64Array.from(this.quadrature.sectors, (states, k) =>
        sumOf(stateCount(states), (state) => states.factor[state % states.factor.length] * responses[k][f][state]),
      ),
    );
    return { rows, factors };
  }

  private sectorParts(): NonNullable<Transform["parts"]> {
    const bandwidth = bandwidthOf(this.contour);
    return (this.parts ??= this.quadrature.sectors.map((states, k) => ({
      small: new SmallObligors(this.book, k, states, this.orders, 1 / bandwidth.frequency),
      large: new LargeObligors(this.book, this.groups[k], states, bandwidth),
    })));
  }

  private newTables(): Float64Array[] {
    return this.quadrature.sectors.map((states) => new Float64Array(2 * stateCount(states) * this.blocks[1].width));
  }

  private mixingOf(block: Block, tables: Float64Array[]): Mixing {
    this.sectorParts().forEach(({ small, large }, k) => {
      small.fill(tables[k], block);
      large.multiplyInto(tables[k], block);
    });
    return new Mixing(this.quadrature, tables, 2 * block.width);
  }
}
