import { MessageChannel } from "node:worker_threads";
import { expose } from "comlink";
import { findFunction } from "../../functions/catalog";
import { createDispatcher } from "../../functions/dispatch";
import { FUNCTION_JOBS } from "../../functions/function-jobs";
import { nodeEndpoint } from "../../workers/spawn.node";
import { HANDSHAKE } from "../../workers/thread";
import { column, expectClose } from "../support/close";

const BASEL_POOL = 0.1455252661310713;
const QUANTILE = findFunction("VASICEK.QUANTILE");
const ARGS = [[[0.999]], column(new Array(200).fill(0.01)), [[0.2]]];

const workers = [];

/** Stands in for workers: the nth one started offers the nth set of jobs. */
function spawner(...jobSets) {
  return () => {
    const { port1, port2 } = new MessageChannel();
    const worker = {
      endpoint: nodeEndpoint(port1),
      stopped: false,
      terminate: () => ((worker.stopped = true), port1.close()),
      onDeath: (listener) => (worker.die = listener),
    };
    expose({ ...HANDSHAKE, ...jobSets[workers.length] }, nodeEndpoint(port2));
    workers.push(worker);
    return worker;
  };
}

/** Every look at the clock finds it this much later. */
function clockRunsAt(step) {
  let now = 0;
  jest.spyOn(Date, "now").mockImplementation(() => (now += step));
}

/** Jobs that never answer, and a promise that they have been asked. */
function stuckJobs() {
  let tell;
  const asked = new Promise((resolve) => (tell = resolve));
  return { asked, jobs: { evaluate: () => (tell(), new Promise(() => {})) } };
}

afterEach(() => {
  jest.restoreAllMocks();
  workers.splice(0).forEach((worker) => worker.terminate());
});

test("a quick call is answered at once, with no worker", () => {
  clockRunsAt(0);
  expectClose(createDispatcher(spawner())(QUANTILE, ARGS)[199][0], BASEL_POOL, 1e-13);
  expect(workers).toEqual([]);
});

test("slow calls share one worker", async () => {
  clockRunsAt(1000);
  const dispatch = createDispatcher(spawner(FUNCTION_JOBS));
  for (const result of await Promise.all([dispatch(QUANTILE, ARGS), dispatch(QUANTILE, ARGS)])) {
    expectClose(result[199][0], BASEL_POOL, 1e-13);
  }
  expect(workers).toHaveLength(1);
});

test("cancelling ends the busy worker, and the next call gets a new one", async () => {
  clockRunsAt(1000);
  const { asked, jobs } = stuckJobs();
  const dispatch = createDispatcher(spawner(jobs, FUNCTION_JOBS));
  const controller = new AbortController();
  const [cancelled, next] = [dispatch(QUANTILE, ARGS, controller.signal), dispatch(QUANTILE, ARGS)];
  await asked;
  controller.abort();
  expect(await cancelled).toEqual([[{ code: "#N/A", message: "Cancelled." }]]);
  expectClose((await next)[0][0], BASEL_POOL, 1e-13);
  expect(workers[0].stopped).toBe(true);
});

test("a worker that dies gives a message", async () => {
  clockRunsAt(1000);
  const { asked, jobs } = stuckJobs();
  const result = createDispatcher(spawner(jobs))(QUANTILE, ARGS);
  await asked;
  workers[0].die("out of memory");
  expect((await result)[0][0].message).toMatch(/worker stopped/);
});

test("where no worker starts, a slow call runs on this thread", async () => {
  clockRunsAt(1000);
  const dispatch = createDispatcher(() => {
    throw new Error("Worker is not defined");
  });
  expectClose((await dispatch(QUANTILE, ARGS))[199][0], BASEL_POOL, 1e-13);
});
