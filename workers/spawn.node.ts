// Starts worker threads in Node.
import { type MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import adapter from "comlink/dist/umd/node-adapter";
import type { Spawn } from "./thread";

export function nodeEndpoint(port: MessagePort | Worker): Endpoint {
  return adapter(port as unknown as Parameters<typeof adapter>[0]);
}

export function nodeWorkers(script: string): Spawn {
  return () => {
    const worker = new Worker(script);
    return {
      endpoint: nodeEndpoint(worker),
      terminate: () => void worker.terminate(),
      onDeath(listener) {
        worker.on("error", (error) => listener(error.message));
        worker.on("exit", (code) => listener(`exit code ${code}`));
      },
    };
  };
}
