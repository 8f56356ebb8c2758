export { create, createCartridge, pack } from "./create.js";
export { type ErrorCode, HalftrackError } from "./error.js";
export { Media } from "./media.js";
export { init, type Opened, open, openAll } from "./open.js";
export { groupFindings, renderScreen } from "./present.js";
export type * from "./types/disk.js";
export type * from "./types/files.js";
export type * from "./types/pictures.js";
