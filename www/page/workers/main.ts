// The script of each worker.
import { expose } from "comlink";
import { load } from "../../api/runtime.js";
import * as functions from "./functions.js";
import { canReadBlobs } from "./source.js";

const api = {
  ...functions,
  /** Comes before any other call. The page has compiled the wasm already. */
  async start(wasm: WebAssembly.Module): Promise<{ readsBlobs: boolean }> {
    await load(wasm);
    return { readsBlobs: canReadBlobs() };
  },
};

export type WorkerApi = typeof api;

expose(api);
