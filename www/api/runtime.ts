// The one wasm instance: loading it, calling it, and replacing it after a trap.
import instantiate, { __wbg_reset_state, reportPanics } from "../generated/halftrack.js";
import { asBytes, invalid } from "./check.js";
import { HalftrackError } from "./error.js";

export type WasmSource = URL | string | BufferSource | WebAssembly.Module;

let loading: Promise<WebAssembly.Module> | undefined;
let isReady = false;
/** Counts instances. Handles of an earlier one are gone. */
export let generation = 0;

/** The text and the place of this instance's panic, once it has had one. */
let panic: string | undefined;

function listenForPanics(): void {
  panic = undefined;
  reportPanics((text: string) => {
    panic = text;
  });
}

/** Loads the wasm once. A failed attempt is forgotten, so that another can follow. */
export function load(source?: WasmSource): Promise<WebAssembly.Module> {
  loading ??= start(source).catch((cause: unknown) => {
    loading = undefined;
    if (cause instanceof HalftrackError) throw cause;
    const why =
      cause instanceof WebAssembly.CompileError
        ? "It needs WebAssembly with SIMD"
        : "Pass its URL or its bytes to init()";
    throw new HalftrackError("load-failed", `halftrack.wasm could not be loaded (${cause}). ${why}.`, { cause });
  });
  return loading;
}

async function start(source: WasmSource = new URL("./halftrack.wasm", import.meta.url)): Promise<WebAssembly.Module> {
  const module = await compile(source);
  await instantiate({ module_or_path: module });
  listenForPanics();
  isReady = true;
  return module;
}

interface NodeProcess {
  getBuiltinModule?(name: "node:fs/promises"): { readFile(path: URL): Promise<Uint8Array<ArrayBuffer>> };
}

async function compile(source: WasmSource): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  if (typeof source !== "string" && !(source instanceof URL)) {
    if (typeof source !== "object") invalid("init() takes a URL, the wasm's bytes, a WebAssembly.Module or nothing.");
    return WebAssembly.compile(asBytes(source, "The wasm") as Uint8Array<ArrayBuffer>);
  }
  // Node cannot fetch a file. An import of node:fs would trouble bundlers, and this does not.
  const files = (globalThis as { process?: NodeProcess }).process?.getBuiltinModule?.("node:fs/promises");
  if (files && `${source}`.startsWith("file:")) return WebAssembly.compile(await files.readFile(new URL(source)));
  const response = await fetch(source);
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  const canStream = response.headers.get("content-type") === "application/wasm";
  return canStream ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/** The core throws `[code, message]`. */
export function toError([code, message]: readonly unknown[]): HalftrackError {
  return new HalftrackError(String(code), String(message));
}

/** Runs `work`, which calls the wasm, and turns whatever it throws into a `HalftrackError`. */
export function call<T>(work: () => T): T {
  if (!isReady) throw new HalftrackError("not-initialized", "halftrack is not loaded yet. Call `await init()` first.");
  try {
    return work();
  } catch (cause) {
    if (Array.isArray(cause)) throw toError(cause);
    if (!(cause instanceof WebAssembly.RuntimeError || cause instanceof RangeError)) throw cause;
    // After a trap nothing in the instance's memory can be trusted.
    generation++;
    const fault = panic?.replaceAll("\n", " ") ?? cause.message;
    __wbg_reset_state();
    listenForPanics();
    throw new HalftrackError(
      "crashed",
      `halftrack hit a fault of its own (${fault}) and has restarted. Open the file again.`,
      { cause },
    );
  }
}

/** Frees a wasm object of this `born` generation; those of an earlier one went with their instance. */
export function release(object: { free(): void }, born: number): void {
  if (born === generation) call(() => object.free());
}
