export type Jobs = Record<string, never>;

/** Everything that a job worker can do. Each thread has a set of its own, so a job may keep state between calls. */
export function createJobs(): Jobs {
  return {};
}
