// From dropped files to catalogue items: the workers scan the files, and then one of them joins the parts of sets.
import type { Origin } from "../../api/scan.js";
import { asFile, type Dropped, distinct, type Item, type Piece, PieceList } from "../state/catalogue.js";
import { inWorker, POOL_SIZE } from "../workers/pool.js";
import type { Found } from "../workers/scan.js";
import type { PieceRange } from "../workers/walk.js";
import type { JobControl } from "./jobs.js";
import { partition, sum, taskSize } from "./tasks.js";

export interface Imported {
  added: Item[];
  /** Sets of earlier drops that were tried again with the new files, and got none of them. */
  retried?: Item[];
  /** The incomplete sets whose parts are now in `added` or `retried`. */
  replaced?: Item[];
}

/** Some whole files, or some members of one zip. */
interface ScanTask {
  files: Dropped[];
  range?: PieceRange;
  bytes: number;
}

let drops = 0;

const sourceOf = ({ path, file }: Dropped) => ({ path, content: file });
const sizeOf = ({ file }: Dropped) => file.size;
const pieceOf = (files: Dropped[], { input, ...origin }: Origin): Piece => ({
  ...(files[input] as Dropped),
  ...origin,
});

async function splitZip(file: Dropped, limit: number, signal: AbortSignal): Promise<ScanTask[]> {
  const pieces = await inWorker("countPieces", [[sourceOf(file)]], { signal });
  const parts = Math.min(pieces, Math.ceil(sizeOf(file) / limit));
  if (parts <= 1) return [{ files: [file], bytes: sizeOf(file) }];
  const border = (part: number) => Math.round((part * pieces) / parts);
  return Array.from({ length: parts }, (_, part) => {
    return { files: [file], range: { from: border(part), to: border(part + 1) }, bytes: sizeOf(file) / parts };
  });
}

async function planTasks(files: Dropped[], signal: AbortSignal): Promise<ScanTask[]> {
  const limit = taskSize(sum(files.map(sizeOf)));
  const tasks = partition(files, sizeOf, limit).map((run) => {
    const bytes = sum(run.map(sizeOf));
    return bytes > limit && POOL_SIZE > 1 ? splitZip(run[0] as Dropped, limit, signal) : [{ files: run, bytes }];
  });
  return (await Promise.all(tasks)).flat();
}

/** Makes the items of one task, which reads `files`, from its reports. */
function itemMaker(files: Dropped[], drop: number, task: number): (found: Found) => Item {
  const [list, namesakes] = [new PieceList(), new Map<string, number>()];
  let row = 0;
  return ({ origins, ...found }) => {
    const pieces = distinct(origins.map((origin) => pieceOf(files, origin)));
    const key = `${pieces.map((piece) => list.numberOf(piece))} ${found.name}`;
    const namesakesBefore = namesakes.get(key) ?? 0;
    namesakes.set(key, namesakesBefore + 1);
    return { ...found, pieces, namesakesBefore, position: [drop, task, row++] };
  };
}

/** `incomplete` are the sets of earlier drops that lack parts, which these files may bring. */
export async function importFiles(
  files: Dropped[],
  incomplete: Item[],
  { signal, progress }: JobControl,
  onItems: (imported: Imported) => void,
): Promise<void> {
  const [drop, tasks] = [drops++, await planTasks(files, signal)];
  const [bytesRead, total] = [tasks.map(() => 0), sum(files.map(sizeOf)) || 1];
  const filesWithItems = new Set<File>();

  async function scan({ files: own, range, bytes }: ScanTask, number: number): Promise<Piece[]> {
    const itemOf = itemMaker(own, drop, number);
    const onProgress = (read: number, found: Found[]) => {
      if (signal.aborted) return;
      const added = found.map(itemOf);
      for (const { file } of added.flatMap(({ pieces }) => pieces)) filesWithItems.add(file);
      if (added.length > 0) onItems({ added });
      bytesRead[number] = Math.min(read, bytes);
      progress(sum(bytesRead) / total);
    };
    const joinsSets = files.length === 1 && tasks.length === 1 && incomplete.length === 0;
    const parts = await inWorker("scanFiles", [own.map(sourceOf), { range, joinsSets }, onProgress], { signal });
    return parts.map((origin) => pieceOf(own, origin));
  }

  async function join(newParts: Piece[]): Promise<void> {
    const newPaths = new Set(files.map(({ path }) => path));
    const earlier = distinct(incomplete.flatMap(({ pieces }) => pieces).filter(({ path }) => !newPaths.has(path)));
    const parts = [...earlier, ...distinct(newParts)].map((piece) => {
      return { path: piece.path, url: piece.url, file: asFile(piece) };
    });
    const found: Found[] = [];
    const onProgress = (read: number, sets: Found[]) => {
      found.push(...sets);
      progress(Math.min(1, read / (sum(parts.map(sizeOf)) || 1)));
    };
    await inWorker("joinSets", [parts.map(sourceOf), onProgress], { signal });
    const hasNewPart = ({ origins }: Found) => origins.some(({ input }) => input >= earlier.length);
    const itemOf = itemMaker(parts, drop, tasks.length);
    // A complete set of an earlier drop comes along if it shares an archive with an incomplete one. It is listed already.
    const retried = found.filter((set) => set.incomplete && !hasNewPart(set)).map(itemOf);
    onItems({ added: found.filter(hasNewPart).map(itemOf), retried, replaced: incomplete });
  }

  const parts = (await Promise.all(tasks.map(scan))).flat();
  if (parts.length > 0) await join(parts);

  // A file in a folder may be anything. One that the user picked by itself gets a row even if nothing is in it.
  for (const { file } of parts) filesWithItems.add(file);
  const empty = files.filter(({ file, path }) => !filesWithItems.has(file) && !path.includes("/"));
  const emptyItem = (dropped: Dropped, row: number): Item => ({
    name: dropped.path,
    pieces: [{ ...dropped, head: new Uint8Array(), tail: new Uint8Array() }],
    position: [drop, tasks.length + 1, row],
    files: [],
    error: "The archive holds no Commodore files.",
  });
  onItems({ added: empty.map(emptyItem) });
}
