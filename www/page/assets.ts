// Where the wasm and the worker come from: files beside the page, or the text of the single-file build.
import { load } from "../api/runtime.js";
import { takePreloaded } from "./input/link.js";

const embedded = (id: string) => document.getElementById(id)?.textContent ?? undefined;

export const isSingleFile = embedded("embedded-wasm") !== undefined;

let module: Promise<WebAssembly.Module> | undefined;

export function wasm(): Promise<WebAssembly.Module> {
  if (!isSingleFile) return load();
  module ??= load(Uint8Array.from(atob(embedded("embedded-wasm") ?? ""), (character) => character.charCodeAt(0)));
  return module;
}

let workerUrl: string | undefined;

export function startWorker(): Worker {
  if (!isSingleFile)
    return takePreloaded("worker") ?? new Worker(new URL("./workers/main.ts", import.meta.url), { type: "module" });
  workerUrl ??= URL.createObjectURL(new Blob([atob(embedded("embedded-worker") ?? "")], { type: "text/javascript" }));
  return new Worker(workerUrl);
}
