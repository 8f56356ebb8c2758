import "../element/index.js";
import "./app.js";
import { isSingleFile, wasm } from "./host.js";

// The app reports a failure when it first needs the wasm.
wasm().catch(() => {});

if (!isSingleFile) {
  // Without a service worker the page works all the same, only not offline.
  addEventListener("load", () => navigator.serviceWorker?.register("./offline.js").catch(() => {}));
}
