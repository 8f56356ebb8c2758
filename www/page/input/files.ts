// The ways in which files arrive.
import { fetchFile } from "../../shared/fetch.js";
import type { Dropped } from "../state/catalogue.js";
import { linkedUrl, NO_COOKIES, takePreloaded } from "./link.js";

const byPath = (a: Dropped, b: Dropped) => a.path.localeCompare(b.path, "en", { numeric: true });

export function picked(files: FileList | null): Dropped[] {
  const all = Array.from(files ?? [], (file) => ({ file, path: file.webkitRelativePath || file.name }));
  return files?.[0]?.webkitRelativePath ? all.sort(byPath) : all;
}

async function walk(entry: FileSystemEntry): Promise<Dropped[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ file, path: entry.fullPath.slice(1) }];
  }
  const [reader, children] = [(entry as FileSystemDirectoryEntry).createReader(), [] as FileSystemEntry[]];
  // A folder comes in batches, and an empty one is the end.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return (await Promise.all(children.map(walk))).flat().sort(byPath);
    children.push(...batch);
  }
}

/** The items of a drop can be read only during its event, so this takes them before it awaits anything. */
export async function dropped(transfer: DataTransfer): Promise<Dropped[]> {
  const found = Array.from(transfer.items, (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? walk(entry) : file ? [{ file, path: file.name }] : [];
  });
  return (await Promise.all(found)).flat();
}

/** The file that a link names. */
export async function linked(
  address: string,
  signal: AbortSignal,
  onProgress: (share: number | undefined) => void,
): Promise<Dropped> {
  const url = linkedUrl(address);
  const preloaded = takePreloaded("link");
  signal.addEventListener("abort", () => preloaded?.cancel.abort());
  const file = await fetchFile(url, { signal, credentials: NO_COOKIES, started: preloaded?.response, onProgress });
  return { file, path: file.name.replaceAll("/", "_") || url.host, url: url.href };
}
