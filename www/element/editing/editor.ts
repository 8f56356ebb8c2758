// Makes the user's changes to the loaded medium, and holds the dialog that one of them is waiting on.
import type { Edit, Finding, Media, Validation } from "../../api/index.js";
import { count, isWorthAsking } from "../../shared/words.js";
import type { SelectionState } from "../selection.js";
import { readFiles } from "../source.js";
import { clipboard, copying, filesOn, isMerelyFiles, mediaOfFile, type Source } from "./copying.js";
import type { Draft, Step } from "./draft.js";
import { asTextFile, type PetsciiChoice, type PetsciiQuestion, type TextFile } from "./text-files.js";

export type EditDialog =
  | { kind: "rename" | "art" | "title" }
  | { kind: "menu"; x: number; y: number }
  | { kind: "validate"; validation: Validation }
  | { kind: "losses"; losses: Finding[] }
  | PetsciiQuestion;

export interface EditorHost {
  readonly selection: SelectionState;
  onEdit(): void;
  /** Does what a part of the viewer would ask for with an event of this type. */
  request(type: "download" | "enter" | "choose" | "fault", detail?: unknown): void;
  /** Says what was done, for those who cannot see it. */
  announce(announcement: string): void;
  requestUpdate(): void;
}

/** No file of a Commodore disk is larger, so such a drop is a medium to open, and is not read here. */
const LARGEST_FILE = 2 ** 20;

export class Editor {
  dialog: EditDialog | undefined;
  readonly draft: Draft;
  readonly #host: EditorHost;

  constructor(draft: Draft, host: EditorHost) {
    this.draft = draft;
    this.#host = host;
  }

  get selection(): SelectionState {
    return this.#host.selection;
  }

  /** What was opened from inside the medium is a copy, so a change to it would reach nothing. */
  get edits(): Edit[] {
    const { levels, cache } = this.selection;
    return levels.length === 1 ? cache.edits : [];
  }

  can(edit: Edit): boolean {
    return this.edits.includes(edit);
  }

  request(...request: Parameters<EditorHost["request"]>): void {
    this.#host.request(...request);
  }

  /** Runs a command, and leaves any failure to the viewer. */
  attempt(command: () => void): void {
    try {
      command();
    } catch (error) {
      this.request("fault", error);
    }
  }

  ask(dialog: EditDialog | undefined): void {
    this.dialog = dialog;
    this.#host.requestUpdate();
  }

  apply(step: Step): void {
    this.#change(`Done: ${step.title}.`, (media) => this.draft.apply(media, step));
  }

  undo(): void {
    this.#change(`Undone: ${this.draft.toUndo?.title}.`, (media) => this.draft.undo(media));
  }

  redo(): void {
    this.#change(`Done again: ${this.draft.toRedo?.title}.`, (media) => this.draft.redo(media));
  }

  /** Gathers some entries, which are in order, before the entry `at`. */
  moveTo(indices: number[], at: number): void {
    const above = indices.filter((index) => index < at);
    const first = at - above.length;
    const moves = indices.map((from, number) => [from, first + number] as const);
    // In this order no move shifts an entry that is still to be moved.
    this.#move([...moves.slice(0, above.length).reverse(), ...moves.slice(above.length)]);
  }

  /** Moves each of some entries, which are in order, one row up or down. */
  moveBy(indices: number[], rows: 1 | -1): void {
    const moves = indices.map((from) => [from, from + rows] as const);
    this.#move(rows > 0 ? moves.reverse() : moves);
  }

  #move(moves: (readonly [from: number, to: number])[]): void {
    const run = (media: Media) => {
      for (const [from, to] of moves) if (from !== to) media.moveEntry(from, to);
      return moves.map(([, to]) => to).sort((a, b) => a - b);
    };
    if (moves.some(([from, to]) => from !== to)) this.apply({ title: "move", run });
  }

  copy(indices: number[]): void {
    clipboard.hold(this.selection.media, indices);
    this.#host.announce(`Copied ${count(indices.length, "file")}. Paste on any open medium.`);
  }

  copyIn(sources: Source[], at?: number): void {
    if (sources.length === 0) return;
    const { step, losses } = copying(this.selection.root.media, sources, at);
    this.apply(step);
    if (isWorthAsking(losses)) this.ask({ kind: "losses", losses });
  }

  /** Adds what the files hold, as one step. Disks, tapes and the like go to `openAsMedia` instead, if there is one. */
  async addFiles(files: File[], at?: number, openAsMedia?: (files: File[]) => void): Promise<void> {
    const wholeMedia = openAsMedia ? files.filter(({ size }) => size > LARGEST_FILE) : [];
    const small = files.filter((file) => !wholeMedia.includes(file));
    const [contents, opened, sources] = [await readFiles(small), [] as Media[], [] as Source[]];
    const texts = contents.map(({ name, bytes }) => asTextFile(name, bytes));
    const choice = await this.#askAboutTexts(texts.filter((text) => text !== undefined));
    if (choice === "cancel") return;
    try {
      for (const [number, { name, bytes }] of contents.entries()) {
        const petscii = choice === "convert" && texts[number]?.petscii;
        const media = petscii ? mediaOfFile(`${name}.seq`, petscii.buffer) : mediaOfFile(name, bytes);
        opened.push(...media);
        if (openAsMedia && !media.every(isMerelyFiles)) wholeMedia.push(small[number] as File);
        else sources.push(...media.flatMap(filesOn));
      }
      this.copyIn(sources, at);
    } finally {
      for (const media of opened) media.free();
    }
    if (wholeMedia.length > 0) openAsMedia?.(wholeMedia);
  }

  async #askAboutTexts(files: TextFile[]): Promise<PetsciiChoice> {
    return files.length === 0 ? "keep" : new Promise((answer) => this.ask({ kind: "petscii", files, answer }));
  }

  #change(announcement: string, change: (media: Media) => unknown): void {
    const { selection } = this;
    const before = selection.entry?.index;
    const named = change(selection.root.media);
    selection.followChange(
      [named].flat().filter((index) => typeof index === "number"),
      before,
    );
    this.#host.announce(announcement);
    this.#host.onEdit();
  }
}
