/// <reference lib="esnext.disposable" preserve="true" />
import { Handle } from "../generated/halftrack.js";
import {
  asByte,
  asInteger,
  asName,
  asNumber,
  asObject,
  asOptions,
  asSmallBytes,
  asText,
  invalid,
  optional,
} from "./check.js";
import { documentAsHtml } from "./document.js";
import { unpackEntries } from "./entries.js";
import { HalftrackError } from "./error.js";
import { type Player, wrapPlayer } from "./player.js";
import { call, generation, release } from "./runtime.js";
import type { Bytes, Detail, Place } from "./types/common.js";
import type {
  BamTrack,
  Comparison,
  DiskGeometry,
  RawTrack,
  Recovered,
  SectorDetails,
  SectorRead,
  Verdict,
} from "./types/disk.js";
import type { Copied, Edit, Validation } from "./types/edit.js";
import type { Entry, Export, FileOptions, Finding, Launch, Output, TapeInfo } from "./types/files.js";
import type { Format, TuneInfo } from "./types/formats.js";
import type {
  Caption,
  DrawingContext,
  FluxTrack,
  Hit,
  Movement,
  Picture,
  Pixels,
  Preview,
  PreviewKind,
  Rendering,
  Screen,
  View,
} from "./types/pictures.js";
import type { ExportOptions, Layer, PlayOptions } from "./types/run.js";
import { asPoint, clamped, completeView } from "./view.js";

/** @internal */
export let wrap: (handle: Handle) => Media;
/** @internal */
export let handleOf: (media: Media) => Handle;

const asSong = (value: unknown, what: string) => asInteger(value, what, 0xffff);
const hex = (digest: bigint) => BigInt.asUintN(64, digest).toString(16).padStart(16, "0");

/**
 * An open disk, tape, cartridge or archive of files. Get one from `open`, `openAll` or `create`.
 * Methods take an entry or its index; after a change, take entries from `entries` again.
 */
export class Media {
  /** The format of the medium itself, not of a wrapper that it came in. */
  readonly format: Format;
  #handle: Handle | undefined;
  #born = generation;
  #entries: readonly Entry[] | undefined;

  private constructor(handle: unknown) {
    if (!(handle instanceof Handle)) invalid("A Media comes from open(), openAll() or create(), not from `new`.");
    this.#handle = handle;
    this.format = handle.format() as Format;
  }

  static {
    wrap = (handle) => new Media(handle);
    handleOf = (media) => (media instanceof Media ? media.#live() : invalid("Pass a Media, as open() gives it."));
  }

  #live(): Handle {
    if (!this.#handle) throw new HalftrackError("freed", "This medium has been freed. Open the file again.");
    if (this.#born === generation) return this.#handle;
    throw new HalftrackError("crashed", "halftrack has restarted since this medium was opened. Open the file again.");
  }

  #use<T>(work: (handle: Handle) => T): T {
    return call(() => work(this.#live()));
  }

  #change<T>(work: (handle: Handle) => T): T {
    const result = this.#use(work);
    this.#entries = undefined;
    return result;
  }

  #index(entry: Entry | number): number {
    if (typeof entry === "number") return asInteger(entry, "An entry's index");
    if (typeof entry !== "object" || !entry) invalid(`Pass one of \`entries\` or its index, not ${String(entry)}.`);
    const known = this.entries[entry.index];
    const isKnown = known !== undefined && known.fileName === entry.fileName;
    return isKnown
      ? known.index
      : invalid("That entry is of another medium, or from before a change. Take it from `entries` again.");
  }

  #optionalIndex(entry: Entry | number | undefined): number | undefined {
    return entry === undefined ? undefined : this.#index(entry);
  }

  /** The name that the medium gives itself, which may be empty. */
  get label(): string {
    return this.#use((handle) => handle.label());
  }

  /** The label as a person would write it, which differs from `label` as an entry's `readableName` does from its `name`. */
  get readableLabel(): string {
    return this.#use((handle) => handle.readableLabel());
  }

  /** What the drive would list, in order; or a tape's files, a cartridge's chips, a snapshot's parts. */
  get entries(): readonly Entry[] {
    return this.#use((handle) => (this.#entries ??= unpackEntries(handle.entries() as [string, Bytes])));
  }

  /** As the drive prints it, if this is a disk. */
  get blocksFree(): number | undefined {
    return this.#use((handle) => handle.blocksFree());
  }

  /** The drive and the size, if this is a disk. */
  get geometry(): DiskGeometry | undefined {
    return this.#use((handle) => handle.geometry());
  }

  /** The machine and the loaders, if this is a tape. */
  get tape(): TapeInfo | undefined {
    return this.#use((handle) => handle.tape());
  }

  /** The title and the author, if this is a SID tune. */
  get tune(): TuneInfo | undefined {
    return this.#use((handle) => handle.tune());
  }

  /** The text of `LOAD"$",8`. */
  listing(): string {
    return this.#use((handle) => handle.listing());
  }

  /** The listing as screen codes, for `renderScreen`: the title, a row for each entry, and a disk's blocks free. */
  screen(options?: { lowerCase?: boolean }): Screen {
    return this.#use((handle) => handle.screen(Boolean(asOptions(options).lowerCase)));
  }

  /**
   * A program with its load address, a chip's ROM alone, a GEOS file as CVT.
   * A damaged file throws `damaged`; with `salvage` it gives what can be read, however little.
   */
  read(entry: Entry | number, options?: { salvage?: boolean }): Bytes {
    return this.#use((handle) => handle.read(this.#index(entry), Boolean(asOptions(options).salvage)) as Bytes);
  }

  /**
   * A BASIC program in petcat's form, or the words of a plain text or a geoWrite document. Other files have none.
   * With `codes`, a plain text has its colours and other control codes in braces. A damaged file gives what is left.
   */
  text(entry: Entry | number, options?: { codes?: boolean }): string | undefined {
    return this.#use((handle) => handle.text(this.#index(entry), Boolean(asOptions(options).codes)));
  }

  /** A geoWrite document as a web page that needs no other file. Other files have none. */
  html(entry: Entry | number): string | undefined {
    const known = this.entries[this.#index(entry)];
    if (!this.previews(entry).includes("document") || !known) return undefined;
    return documentAsHtml(known.readableName, (page) => this.preview(known, "document", page));
  }

  /** Every repair, fault and oddity. */
  findings(): Finding[] {
    return this.#use((handle) => handle.findings());
  }

  /** Facts for display: about the medium, or about one entry. */
  details(entry?: Entry | number): Detail[] {
    return this.#use((handle) => handle.details(this.#optionalIndex(entry)));
  }

  /** The formats that `convert` offers. One may still be too small for the files. */
  conversions(): Format[] {
    return this.#use((handle) => handle.conversions());
  }

  /** A disk goes to a format of its drive sector for sector, and anything else file by file. */
  convert(to: Format): Output {
    return this.#use((handle) => handle.convert(asText(to, "The format")));
  }

  /** What `export` offers. */
  exports(): Export[] {
    return this.#use((handle) => handle.exports() as Export[]);
  }

  /** The contents in a form that is no Commodore format. Damaged files are salvaged, and reported as losses. */
  export(what: Export, options?: ExportOptions): Output {
    const given = asOptions(options);
    const [song, seconds] = [
      optional(given.song, asSong, "The song"),
      optional(given.seconds, asNumber, "The seconds"),
    ];
    return this.#use((handle) =>
      handle.exportAs(asText(what, "The export"), this.#optionalIndex(given.entry), song, seconds),
    );
  }

  /** Whether an entry is a partition, a subdirectory, a part of a set, or a container such as a Lynx archive. */
  canOpen(entry: Entry | number): boolean {
    return this.#use((handle) => handle.canOpen(this.#index(entry)));
  }

  /** Opens such an entry as a medium of its own. A change to one does not reach the other. */
  openEntry(entry: Entry | number): Media {
    return this.#use((handle) => new Media(handle.openEntry(this.#index(entry))));
  }

  /** Saves a file on a disk as its drive would, or appends it to a T64, Lynx or TAP. A failure changes nothing. */
  addFile(name: string | Uint8Array, bytes: Uint8Array | ArrayBuffer, options?: FileOptions): Entry {
    const given = asOptions(options);
    const type = optional(given.type, asText, "The type");
    const recordLength = asByte(given.recordLength ?? 0, "The record length");
    const [text, data] = [asName(name, "The name"), asSmallBytes(bytes, "The file")];
    const index = this.#change((handle) => handle.addFile(text, data, type, recordLength, Boolean(given.locked)));
    return this.entries[index] as Entry;
  }

  /** Gives an entry another name. */
  rename(entry: Entry | number, name: string | Uint8Array): void {
    this.#change((handle) => handle.rename(this.#index(entry), asName(name, "The name")));
  }

  /** Gives a BASIC program or a plain text another text, in the form that `text` gives with `codes`. */
  setText(entry: Entry | number, text: string): void {
    this.#change((handle) => handle.setText(this.#index(entry), asText(text, "The text")));
  }

  /** Removes an entry. On a disk this is the drive's scratch: blocks are freed, not wiped. */
  delete(entry: Entry | number): void {
    this.#change((handle) => handle.remove(this.#index(entry)));
  }

  /** The kinds of change that this medium takes. */
  edits(): Edit[] {
    return this.#use((handle) => handle.edits());
  }

  /** Adds an entry of `source`, with its type and flags as far as this format has them. */
  copyFile(source: Media, entry: Entry | number): Copied {
    const [from, index] = [handleOf(source), source.#index(entry)];
    const copied = this.#change((handle) => handle.copyFile(from.twin(), index));
    return { entry: this.entries[copied.entry] as Entry, losses: copied.losses };
  }

  /** Adds a line of directory art to a disk. It is locked against a drive's scratch, but `delete` removes it. */
  addSeparator(line: string | Uint8Array): Entry {
    const index = this.#change((handle) => handle.addSeparator(asName(line, "The line")));
    return this.entries[index] as Entry;
  }

  /** Moves an entry, so that its index becomes `to`. */
  moveEntry(entry: Entry | number, to: number): void {
    this.#change((handle) => handle.moveEntry(this.#index(entry), asInteger(to, "The new index")));
  }

  /** Sorts the entries by name, between any lines of directory art. */
  sort(): void {
    this.#change((handle) => handle.sort());
  }

  /** Locks or unlocks a file on a disk. */
  setLocked(entry: Entry | number, locked: boolean): void {
    this.#change((handle) => handle.setLocked(this.#index(entry), Boolean(locked)));
  }

  /** Changes a file's type. Its bytes stay as they are. */
  setType(entry: Entry | number, type: "PRG" | "SEQ" | "USR" | "DEL"): void {
    this.#change((handle) => handle.setType(this.#index(entry), asText(type, "The type")));
  }

  /** Changes the name of a disk or a T64. */
  setLabel(label: string | Uint8Array): void {
    this.#change((handle) => handle.setLabel(asName(label, "The label")));
  }

  /** Changes the ID that a disk lists: two characters, or up to five to cover the DOS type too. */
  setId(id: string | Uint8Array): void {
    this.#change((handle) => handle.setId(asName(id, "The ID")));
  }

  /** Lifts a disk's soft write protection, by putting the drive's own DOS version into its header. */
  unprotect(): void {
    this.#change((handle) => handle.unprotect());
  }

  /** Lists one of the `recoverable` files again. */
  recover(file: Pick<Recovered, "start">): Entry {
    const { track, sector } = asObject(asObject(file, "The file").start, "The file's start");
    const index = this.#change((handle) => handle.recover(asByte(track, "The track"), asByte(sector, "The sector")));
    return this.entries[index] as Entry;
  }

  /** What `validate` would change. */
  validation(): Validation {
    return this.#use((handle) => handle.validation());
  }

  /** Rebuilds a disk's BAM from its files. Unlike the drive, it keeps GEOS files, boot sectors and unclosed files. */
  validate(): Validation {
    return this.#change((handle) => handle.validate());
  }

  /** From now on, each change can be undone. Until then no memory is spent on that. */
  keepHistory(): void {
    this.#use((handle) => handle.keepHistory());
  }

  /** Takes the last step back, and says whether there was one. */
  undo(): boolean {
    return this.#change((handle) => handle.undo());
  }

  /** Takes the last undone step again, and says whether there was one. */
  redo(): boolean {
    return this.#change((handle) => handle.redo());
  }

  get canUndo(): boolean {
    return this.#use((handle) => handle.canUndo());
  }

  get canRedo(): boolean {
    return this.#use((handle) => handle.canRedo());
  }

  /** A number for its present state: 0 as it was opened, and a new one after each change. Undo brings the old one back. */
  get revision(): number {
    return this.#use((handle) => handle.revision());
  }

  /** Runs several changes as one step. If `changes` throws, none of them stays. It must not be `async`. */
  transaction<T>(changes: () => T): T {
    if (typeof changes !== "function") invalid("transaction() takes a function that makes the changes.");
    this.#use((handle) => handle.begin());
    let isWhole = false;
    try {
      const result = changes();
      isWhole = true;
      return result;
    } finally {
      if (this.#handle && this.#born === generation) this.#change((handle) => handle.end(isWhole));
    }
  }

  /** Reads a sector. A bad sector does not throw: its error is part of the answer. */
  readSector(track: number, sector: number): SectorRead {
    return this.#use((handle) => handle.readSector(asByte(track, "The track"), asByte(sector, "The sector")));
  }

  /** Writes 256 bytes, and gives the drive's error number. Unless that is 0, nothing has changed. */
  writeSector(track: number, sector: number, bytes: Uint8Array | ArrayBuffer): number {
    const data = asSmallBytes(bytes, "The sector's data");
    return this.#change((handle) => handle.writeSector(asByte(track, "The track"), asByte(sector, "The sector"), data));
  }

  /**
   * A 1541's or 1571's track or half track (such as 18.5) as bits, or nothing where none was recorded.
   * A sector image gives what a drive would have written. A 1571's second side counts from 36;
   * `side` is needed only to reach the tracks past 35 on its first.
   */
  readTrack(track: number, options?: { side?: 1 | 2 }): RawTrack | undefined {
    return this.#use((handle) =>
      handle.readTrack(asNumber(track, "The track"), optional(asOptions(options).side, asByte, "The side")),
    );
  }

  /** Replaces a track. Its speed is `zones` (one for each byte), or else `zone`, or else the DOS's own. */
  writeTrack(
    track: number,
    bytes: Uint8Array | ArrayBuffer,
    options?: { zone?: number; zones?: Uint8Array; side?: 1 | 2 },
  ): void {
    const given = asOptions(options);
    const one = given.zone === undefined ? [] : [asInteger(given.zone, "The zone", 3)];
    const zones = optional(given.zones, asSmallBytes, "The zones") ?? new Uint8Array(one);
    const [side, data] = [optional(given.side, asByte, "The side"), asSmallBytes(bytes, "The track's data")];
    this.#change((handle) => handle.writeTrack(asNumber(track, "The track"), side, data, zones));
  }

  /** A sector with its header, checksums, owner and links. */
  sector(track: number, sector: number): SectorDetails {
    return this.#use((handle) => handle.sector(asByte(track, "The track"), asByte(sector, "The sector")));
  }

  /** Each sector's use, by the BAM and by the files. */
  bam(): BamTrack[] {
    return this.#use((handle) => handle.bam());
  }

  /** The sectors of a file on a disk, in order, with its side sectors or GEOS blocks. */
  sectorsOf(entry: Entry | number): Place[] {
    return this.#use((handle) => handle.sectorsOf(this.#index(entry)));
  }

  /** The scratched files that nothing has overwritten. */
  recoverable(): Recovered[] {
    return this.#use((handle) => handle.recoverable());
  }

  /** Whether a D64 is enough for this disk. */
  verdict(): Verdict {
    return this.#use((handle) => handle.verdict());
  }

  /** Which files and sectors differ from those of `other`. */
  compare(other: Media): Comparison {
    return this.#use((handle) => handle.compare(handleOf(other)));
  }

  /**
   * A key that media with the same content share: a D64 and a G64 of one disk do, if a D64 is enough for it.
   * It is quick, not cryptographic, and may change between releases, so do not store it.
   */
  digest(): string {
    return this.#use((handle) => hex(handle.digest()));
  }

  /** Like `digest`, of each entry's bytes. */
  entryDigests(): string[] {
    return this.#use((handle) => Array.from(handle.entryDigests(), hex));
  }

  /** The entry that `LOAD"pattern",8` would open. `?` stands for any character, and `*` for the rest. Bytes are PETSCII. */
  find(pattern: string | Uint8Array): Entry | undefined {
    return this.entries[this.#use((handle) => handle.find(asName(pattern, "The pattern"))) ?? -1];
  }

  /** Whether `launch` has something to start when it is given no entry. */
  get canLaunch(): boolean {
    return this.#use((handle) => handle.canLaunch());
  }

  /**
   * A mountable image and the command that loads `entry`, or else the first program. Other entries throw.
   * With `autostart` the program also comes first, since emulators load the first.
   */
  launch(entry?: Entry | number, options?: { autostart?: boolean }): Launch {
    const autostart = Boolean(asOptions(options).autostart);
    return this.#use((handle) => handle.launch(this.#optionalIndex(entry), autostart));
  }

  /**
   * Runs `entry`, or else what the medium would start, and gives the best frame of its first 30 seconds, or the frame at
   * `seconds`. It is 384 by 272 pixels. This can take a second or more, so a page calls it in a worker.
   */
  screenshot(entry?: Entry | number, options?: { seconds?: number }): Pixels | undefined {
    const seconds = optional(asOptions(options).seconds, asNumber, "The seconds");
    const pixels: Pixels | undefined = this.#use((handle) => handle.screenshot(this.#optionalIndex(entry), seconds));
    return pixels && clamped(pixels);
  }

  /** The layers of a crunched program, the outermost first. Any other entry has none. */
  unpack(entry: Entry | number): Layer[] {
    return this.#use((handle) => handle.unpack(this.#index(entry)));
  }

  /** Whether `play` has anything to hear. To find that out, a program is run until it makes a sound. */
  canPlay(entry?: Entry | number): boolean {
    return this.#use((handle) => handle.canPlay(this.#optionalIndex(entry)));
  }

  /**
   * A player for a tune, a recording, or what a program plays while it runs. With no entry, a disk or a cartridge plays
   * what it would start, and a tape its own signal. It throws, with the reason, if there is nothing to hear.
   */
  play(entry?: Entry | number, options?: PlayOptions): Player {
    const given = asOptions(options);
    const [song, rate] = [
      optional(given.song, asSong, "The song"),
      optional(given.sampleRate, asInteger, "The sample rate"),
    ];
    return this.#use((handle) => wrapPlayer(handle.play(this.#optionalIndex(entry), song, rate)));
  }

  /** The ways to show an entry, the likeliest first. */
  previews(entry: Entry | number): PreviewKind[] {
    return this.#use((handle) => handle.previews(this.#index(entry)) as PreviewKind[]);
  }

  /** One page of a preview, from `offset`: 0, a page's `next` or a line's `link`. A damaged file shows what is left. */
  preview(entry: Entry | number, kind: PreviewKind, offset = 0): Preview {
    const [name, from] = [asText(kind, "The kind of preview"), asInteger(offset, "The offset")];
    const preview: Preview = this.#use((handle) => handle.preview(this.#index(entry), name, from));
    if (preview.pixels) preview.pixels = clamped(preview.pixels);
    if (preview.illustrations) preview.illustrations = preview.illustrations.map(clamped);
    return preview;
  }

  /** The pictures that this medium has. */
  pictures(): Picture[] {
    return this.#use((handle) => handle.pictures() as Picture[]);
  }

  /** How many sides the disc and the tracks can show: 0 if this is no disk. */
  get sides(): number {
    return this.#use((handle) => handle.sides());
  }

  /** The tracks that the flux picture can show: none unless it was read from flux. */
  fluxTracks(): FluxTrack[] {
    return this.#use((handle) => handle.fluxTracks());
  }

  /** Draws the part of a picture that is in view. */
  render(view: View): Rendering {
    const rendering: Rendering = this.#use((handle) => handle.render(completeView(view)));
    return { ...rendering, pixels: clamped(rendering.pixels) };
  }

  /** Like `render`, but straight onto a 2D context, from its top left corner and with no copy between. */
  draw(view: View, context: DrawingContext): Caption {
    if (typeof context?.putImageData !== "function")
      invalid("draw() needs the 2D context of a canvas or an OffscreenCanvas.");
    return this.#use((handle) => handle.draw(completeView(view), context as CanvasRenderingContext2D));
  }

  /** What lies at a pixel of a view. */
  pick(view: View, x: number, y: number): Hit | undefined {
    return this.#use((handle) => handle.pick(completeView(view), asNumber(x, "x"), asNumber(y, "y")));
  }

  /** The view after a drag or a zoom, held within the picture. */
  moveView(view: View, movement: Movement): View {
    const whole = completeView(view);
    const { from = [view.width / 2, view.height / 2], to = from, factor = 1 } = asObject(movement, "The movement");
    const change = [asPoint(from), asPoint(to), asNumber(factor, "Each part of a movement")] as const;
    return this.#use((handle) => ({ ...view, ...handle.moveView(whole, ...change) }));
  }

  /** The view moved to a track or a sector, on whichever side that is. */
  viewOf(view: View, track: number, sector?: number): View {
    const place = [asNumber(track, "The track"), optional(sector, asByte, "The sector")] as const;
    return this.#use((handle) => ({ ...view, ...handle.viewOf(completeView(view), ...place) }));
  }

  /** Gives its memory back now, not at some later garbage collection. It is safe to repeat. */
  free(): void {
    const handle = this.#handle;
    this.#handle = this.#entries = undefined;
    if (handle) release(handle, this.#born);
  }

  /** The same as `free`, for `using`. */
  [Symbol.dispose](): void {
    this.free();
  }
}
