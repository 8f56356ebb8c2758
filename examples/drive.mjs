// The part of an emulated 1541 that touches the disk: a head that steps by half tracks, and reads and writes bits.
//
//   node examples/drive.mjs examples/demo.d64.gz saved.g64
import { readFileSync, writeFileSync } from "node:fs";
import { init, open } from "halftrack";

class Head {
  constructor(disk) {
    this.disk = disk;
    this.position = 0;
    this.stepTo(18);
  }

  /** Tracks are made on demand, so only the one under the head is held. */
  stepTo(track) {
    this.flush();
    this.track = track;
    this.raw = this.disk.readTrack(track) ?? { bytes: new Uint8Array(7000), zone: 2 };
    this.position %= this.raw.bytes.length * 8;
  }

  flush() {
    if (this.isDirty) this.disk.writeTrack(this.track, this.raw.bytes, this.raw);
    this.isDirty = false;
  }

  readBit() {
    const bit = (this.raw.bytes[this.position >> 3] >> (7 - (this.position & 7))) & 1;
    this.position = (this.position + 1) % (this.raw.bytes.length * 8);
    return bit;
  }

  writeBit(bit) {
    const [byte, mask] = [this.position >> 3, 0x80 >> (this.position & 7)];
    if (this.readBit() !== bit) this.raw.bytes[byte] ^= mask;
    this.isDirty = true;
  }

  /** One turn of the disk. A sync is ten or more 1 bits. */
  countSyncs() {
    const bits = Array.from({ length: this.raw.bytes.length * 8 }, () => this.readBit());
    return bits.join("").match(/1{10,}/g)?.length ?? 0;
  }
}

const [input, output] = process.argv.slice(2);
await init();
const disk = open(readFileSync(input), input);
const head = new Head(disk);
console.log(`Track 18 has ${head.countSyncs()} syncs, in zone ${head.raw.zone}.`);

// A game saves its high score through the DOS, and then writes a mark of its own on a half track.
disk.addFile("HIGH SCORE", new Uint8Array([0x00, 0xc0, 99]));
head.stepTo(35.5);
for (let bit = 0; bit < 400; bit++) head.writeBit(1);
head.flush();

console.log(disk.listing());
console.log(disk.verdict().sentence);
writeFileSync(output, disk.convert("g64").bytes);
