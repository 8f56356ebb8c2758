/** Lets a test make a call of one wasm export trap, by setting `trapIn` to its name: the next, or the one after
 * `trapAfter` more. It also lists each instance's memory in `wasmMemories`. It must run before the wasm is loaded. */
export function makeTrappable() {
  const wrapped = ({ exports }) => {
    const guarded = ([name, value]) => [
      name,
      typeof value !== "function"
        ? value
        : (...args) => {
            if (globalThis.trapIn !== name || globalThis.trapAfter-- > 0) return value(...args);
            globalThis.trapIn = undefined;
            throw new WebAssembly.RuntimeError("unreachable");
          },
    ];
    globalThis.wasmMemories = [...(globalThis.wasmMemories ?? []), exports.memory];
    const instance = Object.create(Instance.prototype);
    return Object.defineProperty(instance, "exports", {
      value: Object.fromEntries(Object.entries(exports).map(guarded)),
    });
  };
  const { Instance, instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => wrapped(await instantiate(...args));
  WebAssembly.Instance = new Proxy(Instance, { construct: (_, args) => wrapped(new Instance(...args)) });
}
