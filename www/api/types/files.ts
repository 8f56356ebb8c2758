import type { Bytes } from "./common.js";

/** One line of a listing: a file, a cartridge's chip or a part of a snapshot. */
export interface Entry {
  /** Its place in `entries`. */
  readonly index: number;
  /** Unicode, as the upper-case/graphics set shows it, up to the first shifted space. */
  readonly name: string;
  /** As a person would write it: a GEOS file's name in ASCII, and one with shifted capitals in both cases. */
  readonly readableName: string;
  /** The whole name in PETSCII, without its padding. */
  readonly rawName: Bytes;
  /** Safe on every OS, and unique in this medium whatever the letter case. */
  readonly fileName: string;
  /** A DOS type, `"???"` for an illegal one, or `"FRZ"`, `"ROM"`, `"RAM"` or `"BIN"` for what is no file. */
  readonly type: "PRG" | "SEQ" | "USR" | "REL" | "DEL" | "CBM" | "DIR" | (string & {});
  /** As listed, which a disk is free to lie about. */
  readonly blocks: number;
  /** The bytes that `read` gives. */
  readonly size: number;
  /** Where a program or a chip lies in memory. */
  readonly loadAddress?: number;
  /** The first address after it. */
  readonly endAddress?: number;
  /** The length of a REL file's records. */
  readonly recordLength?: number;
  /** Listed with `<`. */
  readonly locked: boolean;
  /** False when listed with `*`. */
  readonly closed: boolean;
  /** Only `salvage` can read it. */
  readonly damaged: boolean;
  /** A GEOS file, which reads as CVT. */
  readonly geos: boolean;
  /** A line of directory art, with no data of its own. */
  readonly separator: boolean;
  /** Of a file on tape: `"ROM"`, or a turbo loader such as `"Novaload"`. docs/tapes.md lists them. */
  readonly loader?: string;
  /** How the checks of a file on tape came out. With `"none"` its loader records none, so a wrong bit would not show. */
  readonly check?: "held" | "failed" | "none";
}

/** What a tape is for, and how it was recorded. */
export interface TapeInfo {
  /** Such as `"C64"` or `"VIC-20"`: what its files show, or else what its header says. */
  machine: string;
  /** In the order in which they appear, such as `"ROM"` and `"Novaload"`. */
  loaders: string[];
  /** How long it plays. */
  seconds: number;
  /** The share of its pulses, from 0 to 1, that hold data in no known loader. */
  unread: number;
  /** Only the tape itself runs: some of its data is unread, or of use only to its own loader. */
  needsOwnLoader: boolean;
}

/** One repair, fault, oddity or loss. */
export interface Finding {
  severity: "info" | "warning" | "error";
  /** For programs, such as `"half-track"`. docs/findings.md lists them. */
  code: string;
  /** A few words that findings of one kind share. */
  title: string;
  /** This case, in a sentence. */
  message: string;
  /** halftrack mended this, so converting to the same format gives other bytes. */
  repair: boolean;
  /** May be a half track, such as 1.5. */
  track?: number;
  /** The side of a raw track: 1 or 2. */
  side?: number;
  sector?: number;
  /** An index into `entries`. */
  entry?: number;
  /** The name of the copy protection that this finding reports, or that explains it. */
  protection?: string;
}

/** Findings of one kind, or a copy protection followed by those that it explains. */
export interface FindingGroup {
  title: string;
  severity: Finding["severity"];
  findings: Finding[];
}

/** A file made from a medium. Several files come as one zip. */
export interface Output {
  /** A safe file name. */
  name: string;
  bytes: Bytes;
  /** Everything that the medium holds and the file does not. */
  losses: Finding[];
}

/** A zip of every entry, a cartridge's whole ROM, the writes to the SID as CSV, a tape's cleaned TAP, or a WAV. */
export type Export = "files" | "rom" | "csv" | "cleaned-tap" | "sound";

/** How `addFile` stores a file. */
export interface FileOptions {
  /** Without a type, a CVT becomes the GEOS file that it holds, and anything else a PRG. */
  type?: "PRG" | "SEQ" | "USR" | "REL" | "DEL";
  /** For a REL file: 1 to 254. */
  recordLength?: number;
  locked?: boolean;
}

/** What an emulator needs to start a file. */
export interface Launch {
  /** The image to mount: the disk, tape or cartridge itself, or a disk around loose files. */
  image: Output;
  /** What to type once it is mounted, such as `LOAD"GAME",8,1`. Empty for a cartridge. */
  command: string;
  /** An emulator that only types `LOAD"*",8,1`, or `LOAD` for a tape, starts this program. */
  autostarts: boolean;
}
