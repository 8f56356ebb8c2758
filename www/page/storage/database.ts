// The page's IndexedDB database. What a release has stored must open in every later one, so a change to these types
// needs a new VERSION, and an upgrade from each older one. tests/browser/samples has a sample of each version.
import { type DBSchema, type IDBPDatabase, openDB } from "idb";

const NAME = "halftrack";
const VERSION = 1;

export interface StoredFile {
  id: number;
  /** "unsaved" is a medium with changes that the user has no file of. "recent" is a copy of one that they have. */
  kind: "unsaved" | "recent";
  /** The medium's path, through any archives. */
  name: string;
  /** The name under which the bytes are opened. It is that of the archive, if they are one. */
  fileName: string;
  /** In bytes. */
  size: number;
  /** When it was stored, in milliseconds since 1970. */
  time: number;
  /** The tab that stored it. Only that tab changes unsaved work. */
  tab: string;
}

export type NewFile = Omit<StoredFile, "id">;

interface Schema extends DBSchema {
  files: { key: number; value: NewFile & { id?: number } };
  /** An ordinary image or archive under the `id` of each file. They lie apart, so that listing the files reads none. */
  bytes: { key: number; value: ArrayBuffer };
}

let opened: Promise<IDBPDatabase<Schema>> | undefined;

async function database(): Promise<IDBPDatabase<Schema>> {
  opened ??= openDB<Schema>(NAME, VERSION, {
    upgrade(empty) {
      empty.createObjectStore("files", { keyPath: "id", autoIncrement: true });
      empty.createObjectStore("bytes");
    },
    // A newer release in another tab, or the user clearing the site's data, waits for this tab to let go.
    blocking() {
      void opened?.then((open) => open.close());
      opened = undefined;
    },
    terminated: () => (opened = undefined),
  });
  return opened;
}

/** The newest first. */
export async function listFiles(): Promise<StoredFile[]> {
  const files = (await (await database()).getAll("files")) as StoredFile[];
  return files.sort((a, b) => b.time - a.time);
}

export const readBytes = async (id: number) => (await database()).get("bytes", id);

/** What a change may do. */
export interface Changes {
  /** As they were before it, the newest first. */
  files: StoredFile[];
  /** Gives the new file's `id`. */
  add(file: NewFile, bytes: ArrayBuffer): Promise<number>;
  update(file: StoredFile): Promise<unknown>;
  remove(files: StoredFile[]): Promise<unknown>;
}

/** Runs `work` as one transaction, so that no other tab comes between its reading and its writing. */
export async function change<T>(work: (changes: Changes) => Promise<T>): Promise<T> {
  const transaction = (await database()).transaction(["files", "bytes"], "readwrite");
  const [files, contents] = [transaction.objectStore("files"), transaction.objectStore("bytes")];
  const run = async () =>
    work({
      files: ((await files.getAll()) as StoredFile[]).sort((a, b) => b.time - a.time),
      add: async (file, bytes) => contents.put(bytes, await files.add(file)),
      update: (file) => files.put(file),
      remove: (gone) => Promise.all(gone.flatMap(({ id }) => [files.delete(id), contents.delete(id)])),
    });
  const abort = (error: unknown): never => {
    // A request that fails has aborted the transaction already, but one that throws at once has not.
    if (!transaction.error) transaction.abort();
    throw error;
  };
  const [result] = await Promise.all([run().catch(abort), transaction.done]);
  return result;
}
