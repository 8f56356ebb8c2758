// Adapters for emulators that a site hosts or links to. None is bundled.
export { emulatorJs } from "./emulator-js.js";
export type * from "./types.js";
export { vc64web } from "./vc64web.js";
