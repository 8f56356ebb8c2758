import type { Bytes, Place } from "./common.js";
import type { Screen } from "./pictures.js";

/** The size of a disk. */
export interface DiskGeometry {
  /** The drive that it is for, such as `"1541"`. */
  drive: string;
  /** As the DOS counts them. */
  tracks: number;
  sectors: number;
  /** Some of its tracks came as bits, and not as sectors. */
  raw: boolean;
}

/** What the drive answers to a read. */
export interface SectorRead {
  /** The 256 bytes, as far as they could be read, and zeros if there are none. */
  bytes: Bytes;
  /** The drive's error number: 0, 20 to 29, 66 for a place that the disk lacks, or 74. */
  error: number;
  /** The error in words. */
  message: string;
}

/** One revolution of a track. */
export interface RawTrack {
  /** The bits, the first in the top of the first byte. */
  bytes: Bytes;
  /** The speed zone at its start, from 0 (slowest) to 3. */
  zone: number;
  /** The zone of each byte, if the speed changes along the track. */
  zones?: Bytes;
}

/** A sector as the BAM map shows it. `"unowned"` is marked used, but in no file. */
export type SectorUse = "free" | "used" | "directory" | "error" | "used-but-free" | "unowned";

/** One track of the BAM map. */
export interface BamTrack {
  track: number;
  /** The free sectors, as the BAM counts them. */
  free: number;
  sectors: SectorUse[];
}

/** What a header and a data block have in common. */
export interface Block {
  /** The first bit after its sync. */
  bit: number;
  /** 8 in a sound header, and 7 in a sound data block. */
  mark: number;
  /** As stored. */
  checksum: number;
  /** As it should be. */
  computedChecksum: number;
}

/** All that is known of one sector. */
export interface SectorDetails {
  read: SectorRead;
  /** Its bytes as characters, sixteen to a row. */
  petscii: Screen;
  usage: SectorUse;
  /** The index of the entry that owns it. */
  entry?: number;
  /** Where its first two bytes link to, if that is on the disk. */
  next?: Place;
  /** The sectors that link to it. */
  previous: Place[];
  /** Its header on the track, with the place and the disk ID that it names. */
  header?: Block & Place & { id: [number, number] };
  /** Its data block on the track, and whether all of it is valid GCR. */
  data?: Block & { valid: boolean };
}

/** A scratched file that is still whole. */
export interface Recovered {
  name: string;
  rawName: Bytes;
  /** How many entries stand before its slot in the directory. */
  position: number;
  blocks: number;
  /** Scratching clears the type, so most are taken for programs. */
  fileName: string;
  start: Place;
  bytes: Bytes;
}

/** The answer to "is a D64 enough for this disk?". */
export interface Verdict {
  /** Whether the plain sector image of its drive (D64 for a 1541, D71 for a 1571) holds all that programs need. */
  enough: boolean;
  /** What that image would leave out: nothing, what programs hardly ever need, or such as a protection. */
  grade: "whole" | "leftovers" | "needed";
  sentence: string;
  /** Sectors are missing because the file ends early. */
  cutShort: boolean;
  /** How well it read, if it is a flux dump. */
  dump?: DumpVerdict;
}

/** Whether a flux dump read well. */
export interface DumpVerdict {
  /** There is no track to dump again. */
  good: boolean;
  /** The tracks that are missing, or whose errors another dump may not have. A 1571's second side counts from 36. */
  again: number[];
  sentence: string;
}

/** How two media differ. */
export interface Comparison {
  /** The files that differ or that only one has, with their indices in this medium and in the other. */
  files: { name: string; here?: number; there?: number }[];
  /** For disks of one drive: the sectors whose bytes or errors differ, or that only one has. */
  sectors?: Place[];
}
