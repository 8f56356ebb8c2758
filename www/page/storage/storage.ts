// Keeps unsaved work and recent files on this device. If the browser will not, it says so once and the page goes on.
import type { Media } from "../../api/index.js";
import type { Item } from "../state/catalogue.js";
import { type Copy, imageOf, ownFileOf, unwrappedFileOf } from "./copies.js";
import { change, listFiles, type NewFile, readBytes, type StoredFile } from "./database.js";
import { hasGone, holdLock, THIS_TAB } from "./tabs.js";

/** Unsaved work does not count towards these. Megabytes are millions of bytes. */
export const RECENT_LIMITS = { files: 12, megabytesEach: 8, megabytesInAll: 32 };

const FULL = "This device's storage is full, so changes last only while this page is open. Save them before you leave.";
const REFUSED =
  "This browser lets the page store nothing, so changes last only while it is open. Save them before you leave.";

const isFull = (error: unknown) => error instanceof DOMException && error.name === "QuotaExceededError";
const isRecent = ({ kind }: StoredFile) => kind === "recent";

function recordOf(kind: StoredFile["kind"], { name, fileName, content }: Copy): NewFile {
  return { kind, name, fileName, size: content.size, time: Date.now(), tab: THIS_TAB };
}

/** Those of `recent`, which has the newest first, that must go for one more of this size to fit. */
function beyondLimits(recent: StoredFile[], size: number): StoredFile[] {
  let total = size;
  return recent.filter((file, index) => {
    total += file.size;
    return index + 1 >= RECENT_LIMITS.files || total > RECENT_LIMITS.megabytesInAll * 1e6;
  });
}

export class Storage {
  /** The newest first. */
  recent: StoredFile[] = [];
  /** The `id` under which each medium's unsaved work is stored. */
  readonly #ids = new WeakMap<Item, number>();
  /** Writes happen one after another, so that the last state of a medium is the one that stays. */
  #writes: Promise<unknown> = Promise.resolve();
  #hasFailed = false;
  readonly #onChange: () => void;
  readonly #onFailure: (message: string) => void;

  constructor(onChange: () => void, onFailure: (message: string) => void) {
    this.#onChange = onChange;
    this.#onFailure = onFailure;
    void this.#refresh();
    // Another tab may have stored or forgotten some meanwhile.
    addEventListener("focus", () => this.#refresh());
  }

  /** Stores a medium that has come into view or has changed: as unsaved work, or else as a recent file. */
  keep(item: Item, media: Media): void {
    const { draft } = item;
    if (draft?.isUnsaved) {
      const image = imageOf(item, media);
      if (image) this.#write(() => this.#putUnsaved(item, image));
      return;
    }
    const fits = (copy: Copy | undefined) =>
      copy && copy.content.size <= RECENT_LIMITS.megabytesEach * 1e6 ? copy : undefined;
    const original = draft?.isChanged ? undefined : (fits(ownFileOf(item)) ?? fits(unwrappedFileOf(item, media)));
    const copy = original ?? fits(imageOf(item, media));
    this.discardChanges(item);
    if (copy) this.#write(() => this.#putRecent(copy));
  }

  discardChanges(item: Item): void {
    if (!item.draft) return;
    this.#write(async () => {
      if (this.#ids.has(item)) await change(({ files, remove }) => remove(this.#workOf(item, files)));
      this.#ids.delete(item);
    });
  }

  /** Takes over the unsaved work of tabs that have gone, the oldest first. */
  async claimUnsaved(): Promise<StoredFile[]> {
    try {
      const tabs = [...new Set((await listFiles()).filter((file) => !isRecent(file)).map(({ tab }) => tab))];
      const gone = await Promise.all(tabs.map(async (tab) => tab !== THIS_TAB && (await hasGone(tab)) && tab));
      if (!gone.some(Boolean)) return [];
      holdLock();
      return await change(async ({ files, update }) => {
        const left = files.filter((file) => !isRecent(file) && gone.includes(file.tab));
        await Promise.all(left.map((file) => update({ ...file, tab: THIS_TAB })));
        return left.reverse();
      });
    } catch {
      // There is nothing to tell until something cannot be stored.
      return [];
    }
  }

  /** Further changes to `item` replace the `work` that it was opened from. */
  resume(item: Item, work: StoredFile): void {
    this.#ids.set(item, work.id);
  }

  async read({ id, fileName }: StoredFile): Promise<File> {
    const bytes = await readBytes(id);
    if (bytes) return new File([bytes], fileName);
    await this.#refresh();
    throw new Error("That file is no longer kept on this device.");
  }

  /** Without `one`, it forgets all recent files. */
  forget(one?: StoredFile): void {
    const isMeant = (file: StoredFile) => isRecent(file) && (!one || file.name === one.name);
    this.#write(() => change(({ files, remove }) => remove(files.filter(isMeant))));
  }

  /** Nothing, if another tab has taken the work over. This tab then stores its own beside it. */
  #workOf(item: Item, files: StoredFile[]): StoredFile[] {
    return files.filter(({ id, tab }) => id === this.#ids.get(item) && tab === THIS_TAB);
  }

  async #putUnsaved(item: Item, copy: Copy): Promise<void> {
    holdLock();
    const bytes = await copy.content.arrayBuffer();
    const put = () =>
      change(async ({ files, add, remove }) => {
        await remove(this.#workOf(item, files));
        return add(recordOf("unsaved", copy), bytes);
      });
    const makeRoomAndPut = async (error: unknown) => {
      if (!isFull(error)) throw error;
      await change(({ files, remove }) => remove(files.filter(isRecent)));
      return put();
    };
    this.#ids.set(item, await put().catch(makeRoomAndPut));
  }

  async #putRecent(copy: Copy): Promise<void> {
    // The user's file may have been moved since, which is no fault of the storage.
    const bytes = await copy.content.arrayBuffer().catch(() => undefined);
    if (!bytes) return;
    await change(async ({ files, add, remove }) => {
      const recent = files.filter(isRecent);
      const others = recent.filter(({ name }) => name !== copy.name);
      await remove([...recent.filter(({ name }) => name === copy.name), ...beyondLimits(others, bytes.byteLength)]);
      await add(recordOf("recent", copy), bytes);
    });
  }

  #write(work: () => Promise<unknown>): void {
    this.#writes = this.#writes.then(work).then(
      () => this.#refresh(),
      (error) => {
        if (!this.#hasFailed) this.#onFailure(isFull(error) ? FULL : REFUSED);
        this.#hasFailed = true;
      },
    );
  }

  async #refresh(): Promise<void> {
    this.recent = (await listFiles().catch(() => [])).filter(isRecent);
    this.#onChange();
  }
}
