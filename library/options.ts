/** How a job is carried out. None of this changes a figure. */
export interface RunOptions {
  /** `done` runs from 0 to 1. */
  onProgress?(done: number, stage: string): void;
  /** Stops the job, which then rejects. */
  readonly signal?: AbortSignal;
  /** Threads; one for each core if omitted. */
  readonly workers?: number;
}
