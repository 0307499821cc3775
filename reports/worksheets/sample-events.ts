// A made-up history of ratings, drawn from a Markov chain with a fixed seed.
import { PURPOSE, Stream } from "../../src/numerics/random/stream";

export const SAMPLE_SCALE = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC", "D"] as const;
/** The last days of 2014 and 2024, as Excel counts them. */
export const SAMPLE_WINDOW = { start: 42_004, end: 45_657 } as const;

const FIRMS = 280;
const SEED = 1;
/** From each rating, the yearly rates in per cent of moving to each state of the scale, and then of a withdrawal. */
const RATES = [
  [0, 9, 1, 0, 0, 0, 0, 0, 2],
  [1, 0, 9, 1, 0, 0, 0, 0, 2],
  [0, 3, 0, 7, 1, 0, 0, 0, 2],
  [0, 0, 5, 0, 6, 1, 0, 0.2, 3],
  [0, 0, 0, 7, 0, 9, 1, 0.7, 3],
  [0, 0, 0, 0, 7, 0, 7, 3.5, 4],
  [0, 0, 0, 0, 1, 15, 0, 25, 5],
];

export interface SampleEvent {
  readonly id: string;
  readonly date: number;
  readonly rating: string;
}

/** Each firm's events in turn. All firms are rated at the start, as many in each rating. */
export function sampleEvents(): SampleEvent[] {
  const events: SampleEvent[] = [];
  const stream = new Stream();
  for (let firm = 0; firm < FIRMS; firm++) {
    stream.restart(SEED, 0, PURPOSE.migration, firm);
    let date: number = SAMPLE_WINDOW.start;
    for (let state = firm % RATES.length; date <= SAMPLE_WINDOW.end;) {
      events.push({ id: `Firm ${firm + 1}`, date, rating: SAMPLE_SCALE[state] ?? "NR" });
      if (state >= RATES.length) break;
      const waits = RATES[state].map((rate) => (-Math.log(stream.uniform()) * 365.25) / (rate / 100));
      state = waits.indexOf(Math.min(...waits));
      date += Math.ceil(waits[state]);
    }
  }
  return events;
}
