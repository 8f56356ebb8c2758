// Every function that the page can call in a worker, with `inWorker` of pool.ts. To add one, export it from here.
// Its first argument is the files to read. The others are plain data or callbacks, and so is its result.
export { convertMedia } from "./convert.js";
export { findWords } from "./find.js";
export { countPieces, joinSets, scanFiles } from "./scan.js";
export { drawThumbnails, takeScreenshots } from "./thumbnails.js";
