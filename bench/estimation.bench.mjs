// MIGRATION.FIT on 100,000 shuffled rating events, against merely sorting them by firm and date.
import { call } from "obligor";
import { bestSeconds, show } from "./measure.mjs";

const [FIRMS, EVENTS_EACH] = [20_000, 5];
const SCALE = [...Array.from({ length: 21 }, (_, i) => `Grade ${i + 1}`), "D"];

let state = 1;
const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;

function historyOf(firm) {
  let [date, grade] = [38_000, firm % 21];
  return Array.from({ length: EVENTS_EACH }, (_, k) => {
    date += 1 + Math.floor(1500 * uniform());
    grade = Math.min(20, Math.max(0, grade + Math.floor(5 * uniform()) - 2));
    const leaves = k === EVENTS_EACH - 1 && firm % 4 === 0;
    return { id: `Firm ${firm}`, date, rating: leaves ? (grade > 12 ? "D" : "NR") : SCALE[grade], place: uniform() };
  });
}

const events = Array.from({ length: FIRMS }, (_, firm) => historyOf(firm))
  .flat()
  .sort((a, b) => a.place - b.place);
const columns = ["id", "date", "rating"].map((field) => events.map((event) => [event[field]]));

const byFirmAndDate = (a, b) => (a.id === b.id ? a.date - b.date : a.id < b.id ? -1 : 1);
const baseline = await bestSeconds(() => events.toSorted(byFirmAndDate));
for (const method of ["duration", "cohort"]) {
  const seconds = await bestSeconds(async () => {
    const matrix = await call("MIGRATION.FIT", ...columns, [SCALE], method);
    if (!Array.isArray(matrix)) throw new Error(matrix.message);
  });
  show(`MIGRATION.FIT by ${method} on 100,000 events, in seconds`, seconds, { atMost: 1 });
  show("  as a multiple of sorting them", seconds / baseline);
}
