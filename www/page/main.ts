import "../element/index.js";
import "./app.js";
import { isSingleFile, wasm } from "./assets.js";

// The app reports a failure when it first needs the wasm.
const loaded = wasm().catch(() => {});

if (!isSingleFile) {
  // It stores the wasm too, and so waits, lest that be downloaded twice at once. Without a service worker the page
  // works all the same, only not offline.
  void loaded.then(() => navigator.serviceWorker?.register("./offline.js")).catch(() => {});
}
