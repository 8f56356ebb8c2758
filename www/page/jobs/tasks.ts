// Divides work into tasks for the pool. Each task is one call of a worker function.
import { asFile, type Item, PieceList } from "../state/catalogue.js";
import { POOL_SIZE } from "../workers/pool.js";
import type { MediaGroup } from "../workers/reopen.js";
import type { Source } from "../workers/source.js";

/** Less than this is read in the time that a worker takes to start. */
const SMALLEST_TASK = 2 ** 19;
/** With several tasks for each worker, all workers end at about the same time, and urgent calls can come between. */
const TASKS_PER_WORKER = 4;

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** How many bytes of input each task should get. */
export const taskSize = (totalBytes: number) => Math.max(SMALLEST_TASK, totalBytes / (POOL_SIZE * TASKS_PER_WORKER));

/** Cuts `things` into runs of neighbours whose sizes add up to `limit` at most. A larger thing stands alone. */
export function partition<T>(things: T[], sizeOf: (thing: T) => number, limit: number): T[][] {
  const runs: T[][] = [];
  let room = -1;
  for (const thing of things) {
    if (sizeOf(thing) > room) {
      runs.push([]);
      room = limit;
    }
    runs.at(-1)?.push(thing);
    room -= sizeOf(thing);
  }
  return runs;
}

/** The arguments of a worker function that uses `mapMedia`, and the items in the order of its outcomes. */
export interface MediaTask {
  items: Item[];
  sources: Source[];
  groups: MediaGroup[];
}

/** Items that lie in the same bytes, as the media of one 7z do, come together. */
export function bySource(items: Item[]): Item[][] {
  const [list, groups] = [new PieceList(), new Map<string | Item, Item[]>()];
  for (const item of items) {
    const key = item.decoded ? item : item.pieces.map((piece) => list.numberOf(piece)).join();
    groups.get(key)?.push(item) ?? groups.set(key, [item]);
  }
  return [...groups.values()];
}

export function mediaTask(grouped: Item[][]): MediaTask {
  const list = new PieceList();
  const groups = grouped.map((items): MediaGroup => {
    const { pieces, decoded } = items[0] as Item;
    return {
      sources: decoded ? [] : pieces.map((piece) => list.numberOf(piece)),
      media: items.map(({ name, namesakesBefore = 0 }) => ({ name, skip: namesakesBefore })),
      decoded,
    };
  });
  const sources = list.pieces.map((piece) => ({ path: piece.path, content: asFile(piece) }));
  return { items: grouped.flat(), sources, groups };
}

/** A task holds its results in memory until it ends, so it gets no more media than this, unless one archive has more. */
const MEDIA_PER_TASK = 32;

export function mediaTasks(items: Item[]): MediaTask[] {
  const limit = Math.min(MEDIA_PER_TASK, Math.ceil(items.length / POOL_SIZE));
  return partition(bySource(items), (group) => group.length, limit).map(mediaTask);
}
