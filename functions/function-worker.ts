// The entry point of the worker that takes slow function calls.
import { expose } from "comlink";
import { HANDSHAKE } from "../workers/thread";
import { FUNCTION_JOBS } from "./function-jobs";

expose({ ...HANDSHAKE, ...FUNCTION_JOBS });
