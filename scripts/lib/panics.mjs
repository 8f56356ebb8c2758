// In wasm a panic is a trap, and nothing ever prints its text or its place. Stable Rust cannot leave those out, and
// with them the wasm is over its size budget, so they are taken out of the built module.
import typed from "binaryen";

/** Its declarations lack `Function` and the calls for data segments. */
const binaryen = /** @type {any} */ (typed);

/** The functions of the standard library that prepare a panic's text. None of them returns. */
const PANIC =
  /^(core|alloc)(\[\w+\])?::(panicking::|[\w:]+(_fail|_failed|::handle_error|::capacity_overflow)(::h\w+)?$)/;
/** A `panic::Location`: the address and length of a file's name, a line and a column. */
const LOCATION_BYTES = 16;

/** Zeroes the locations and their file names in `data`, which is loaded at `base`.
 * @param {Buffer} data @param {number} base */
function blankLocations(data, base) {
  const original = Buffer.from(data);
  for (let at = 0; at + LOCATION_BYTES <= data.length; at += 4) {
    const [start, length] = [original.readUInt32LE(at) - base, original.readUInt32LE(at + 4)];
    if (start < 0 || length > 300 || !/^[ -~]+\.rs\0$/.test(original.toString("latin1", start, start + length + 1)))
      continue;
    data.fill(0, at, at + LOCATION_BYTES).fill(0, start, start + length);
  }
}

/** The same module, with each panic trapping at once. @param {Uint8Array} wasm with its function names */
export function withBarePanics(wasm) {
  const module = binaryen.readBinary(wasm);
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const fn = module.getFunctionByIndex(index);
    if (PANIC.test(binaryen.getFunctionInfo(fn).name)) binaryen.Function.setBody(fn, module.unreachable());
  }
  binaryen.setDebugInfo(true);
  const bare = Buffer.from(module.emitBinary());
  const { data, offset } = module.getDataSegmentInfo(module.getDataSegment(".rodata"));
  const start = bare.indexOf(new Uint8Array(data));
  blankLocations(bare.subarray(start, start + data.byteLength), offset);
  module.dispose();
  return bare;
}
