import { expose } from "comlink";
import { createJobs } from "./jobs";
import { HANDSHAKE } from "./thread";

expose({ ...HANDSHAKE, ...createJobs() });
