// The entry point of a job worker in Node.
import { type MessagePort, parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { createJobs } from "./jobs";
import { nodeEndpoint } from "./spawn.node";
import { HANDSHAKE } from "./thread";

expose({ ...HANDSHAKE, ...createJobs() }, nodeEndpoint(parentPort as MessagePort));
