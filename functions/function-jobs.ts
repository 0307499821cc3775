// The jobs of the worker that takes slow function calls.
import { evaluate } from "./evaluate";

/** What the function worker does. It lives on between calls, and so do the caches of the core. */
export const FUNCTION_JOBS = { evaluate };
export type FunctionJobs = typeof FUNCTION_JOBS;
