/** A container format. `"prg"` is any bare file: PRG, C64, SEQ, USR, CVT or a ROM. */
export type Format =
  | "d64"
  | "g64"
  | "x64"
  | "zipcode"
  | "d71"
  | "g71"
  | "d81"
  | "d80"
  | "d82"
  | "nib"
  | "t64"
  | "lynx"
  | "p00"
  | "prg"
  | "tap"
  | "crt"
  | "snapshot"
  | "sid-recording"
  | "p64"
  | "scp"
  | "kryoflux"
  | "hfe"
  | "wav"
  | "aiff"
  | "dmp"
  | "sixpack"
  | "filepack"
  | "arc"
  | "arkive"
  | "lbr"
  | "lha"
  | "d1m"
  | "d2m"
  | "d4m"
  | "dnp"
  | "d67"
  | "d90"
  | "sid"
  | "vsf"
  | "bas";

/** One row of the table of formats. */
export interface FormatInfo {
  format: Format;
  /** Its name in a sentence, such as `"D64"`. */
  title: string;
  /** What it is for, such as `"1541 sectors"`. */
  purpose: string;
  /** What it holds. `"file"` is one file, and `"files"` any number. Later releases may add kinds. */
  holds:
    | "disk"
    | "files"
    | "file"
    | "tape"
    | "cartridge"
    | "machine"
    | "recording"
    | "partitions"
    | "tune"
    | (string & {});
  /** In lower case and without the dot. The first is the usual one. */
  extensions: string[];
  /** Some media convert to it. */
  writable: boolean;
  /** Any files can be packed into it. */
  takesFiles: boolean;
  /** The drive whose disks it holds, such as `"1541"`. */
  drive?: string;
  /** The format that most people want it in. */
  counterpart?: Format;
  /** What one of its entries is, such as `"file"` or `"chip"`. */
  entryNoun: string;
}

/** What a SID tune says of itself. */
export interface TuneInfo {
  title: string;
  author: string;
  /** The year, and who released it. */
  released: string;
}
