// The package's `halftrack/element`. Lit and the element need a DOM as soon as they load, so on a server they must not.
// An import() would define the element too late for the importer's next line. The bundler turns this require() into a
// call of code in the same file.
declare const require: (path: string) => unknown;

if (typeof HTMLElement !== "undefined") require("./index.js");

export {};
