// A zip of `[path, bytes]` members, packed by Node's zlib.
import { crc32, deflateRawSync } from "node:zlib";

const le = (value, bytes) => Buffer.from(Uint32Array.of(value).buffer).subarray(0, bytes);

export function zip(members) {
  const [parts, directory] = [[], []];
  let offset = 0;
  for (const [path, bytes] of members) {
    const [name, packed] = [Buffer.from(path), deflateRawSync(bytes, { level: 1 })];
    const fields = [
      le(20, 4),
      le(8, 4),
      le(33, 2),
      le(crc32(bytes), 4),
      le(packed.length, 4),
      le(bytes.length, 4),
      le(name.length, 4),
    ];
    directory.push(Buffer.concat([Buffer.from("PK\x01\x02\x14\0"), ...fields, Buffer.alloc(10), le(offset, 4), name]));
    parts.push(Buffer.concat([Buffer.from("PK\x03\x04"), ...fields, name, packed]));
    offset += parts.at(-1).length;
  }
  const [central, count] = [Buffer.concat(directory), le(parts.length, 2)];
  return Buffer.concat([
    ...parts,
    central,
    Buffer.from("PK\x05\x06\0\0\0\0"),
    count,
    count,
    le(central.length, 4),
    le(offset, 4),
    le(0, 2),
  ]);
}
