// A geoWrite document, built from the description of its format.
import { latin1 } from "./samples.mjs";

const padded = (text, length, fill = "\0") => text.padEnd(length, fill);
const word = (number) => String.fromCharCode(number & 255, number >> 8);
const centred = `\x11${word(0)}${word(640).repeat(9)}${word(0)}\x01\0\0\0`;

/** Two pages. The first has a centred heading in bold, a picture of 8 by 2 pixels, and words that look like markup. */
export function letter(name = "My Letter") {
  const records = {
    0: `${centred}\x17\x0C\0\x40Sch|ne Gr}~e\x17\x09\0\0\r\x10\x01\x02\0\x40<img src=x> & more\r`,
    1: "The second page.",
    64: "\x01\x02\0\x82\xF0\x0F",
  };
  const slot = `\x83\0\0${padded(name, 16, "\xA0")}\0\0\x01\x07\x58\x07\x04\x0C\x1E\x05\0PRG formatted GEOS file V1.0`;
  const info = `${padded("\x03\x15\xBF", 0x4b)}Write Image V2.1`;
  const index = Array.from({ length: 127 }, (_, at) =>
    records[at] ? String.fromCharCode(1, records[at].length + 1) : "\0\xFF",
  );
  return latin1([slot, info, index.join(""), ...Object.values(records)].map((block) => padded(block, 254)).join(""));
}
