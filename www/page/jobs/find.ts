// The search for words inside files, which reads every medium again and is therefore made only on request.
import type { Item } from "../state/catalogue.js";
import { asEdited } from "../state/reopen.js";
import type { Row } from "../state/rows.js";
import { inWorker } from "../workers/pool.js";
import type { JobControl } from "./jobs.js";
import { type MediaTask, mediaTasks } from "./tasks.js";

/** Calls `onFound` as the results come. Gives how many media could not be searched. */
export async function findInFiles(
  items: Item[],
  search: string,
  { signal, progress }: JobControl,
  onFound: (rows: Row[]) => void,
): Promise<number> {
  const readable = items.filter(({ error }) => !error);
  const originals = new Map(await Promise.all(readable.map(async (item) => [await asEdited(item), item] as const)));
  let [done, failures] = [0, 0];

  async function find(task: MediaTask): Promise<void> {
    const outcomes = await inWorker("findWords", [task.sources, task.groups, search], { signal });
    const rows = outcomes.flatMap((outcome, index) => {
      const item = originals.get(task.items[index] as Item) as Item;
      if (outcome.error !== undefined) failures++;
      if (outcome.error !== undefined || !outcome.value) return [];
      const { entries, excerpt } = outcome.value;
      return { item, excerpt, files: entries.flatMap((entry) => item.files[entry] ?? []) };
    });
    if (rows.length > 0) onFound(rows);
    done += outcomes.length;
    progress(done / readable.length);
  }

  await Promise.all(mediaTasks([...originals.keys()]).map(find));
  return failures;
}
