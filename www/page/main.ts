import "../element/index.js";
import "./app.js";
import { isSingleFile, wasm } from "./assets.js";

// The app reports a failure when it first needs the wasm.
const loaded = wasm().catch(() => {});

if (!isSingleFile) {
  // The service worker caches the wasm, so it is registered after the wasm has arrived, or both would download it.
  // Where it is refused, the page still works, only not offline.
  void loaded.then(() => navigator.serviceWorker?.register("./offline.js")).catch(() => {});
}
