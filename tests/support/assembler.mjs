// Just enough of an assembler for the 6502 programs in the tests.

/** Lines of 6502 bytes at `origin`. A string is a label, `{ to }` a branch to one, and `{ word }` its address. */
export function assemble(origin, lines) {
  const [labels, items] = [{}, lines.flat()];
  let address = origin;
  for (const item of items) {
    if (typeof item === "string") labels[item] = address;
    else address += item.word ? 2 : 1;
  }
  const bytes = [];
  for (const item of items) {
    if (item.word) bytes.push(labels[item.word] & 255, labels[item.word] >> 8);
    else if (item.to) bytes.push((labels[item.to] - origin - bytes.length - 1) & 255);
    else if (typeof item === "number") bytes.push(item);
  }
  return bytes;
}

export const call = (label) => [0x20, { word: label }];
export const SYS_2061 = [0x01, 0x08, 0x0b, 0x08, 0x0a, 0x00, 0x9e, ...Buffer.from("2061"), 0, 0, 0];

export const word = (number) => [number & 255, number >> 8];
export const poke = (address, value) => [0xa9, value, 0x8d, ...word(address)];
export const FOREVER = ["forever", 0x4c, { word: "forever" }];

/** A PRG that starts with `10 SYS2061`. */
export const sysProgram = (lines) => Uint8Array.from([...SYS_2061, ...assemble(0x080d, lines)]);
