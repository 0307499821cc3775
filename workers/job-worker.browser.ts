// The entry point of a job worker in a browser.
import { expose } from "comlink";
import { createJobs } from "./jobs";
import { HANDSHAKE } from "./thread";

expose({ ...HANDSHAKE, ...createJobs() });
