// Converts or extracts many media into one zip, with a report. The workers convert and compress, and this collects.
import { deflate, ZipBuilder } from "../../api/zip.js";
import { count, folderOf, messageOf } from "../../shared/words.js";
import type { Item } from "../state/catalogue.js";
import { asEdited } from "../state/reopen.js";
import type { BatchTarget, Converted } from "../workers/convert.js";
import { inWorker } from "../workers/pool.js";
import type { Outcome } from "../workers/reopen.js";
import type { JobControl } from "./jobs.js";
import { mediaTasks } from "./tasks.js";

/** One medium that the batch lost something of, or failed on. */
export interface Remark {
  name: string;
  failed: boolean;
  lines: string[];
}

export interface BatchResult {
  zip: Blob;
  /** Such as "3 files done, 1 of them with losses; 0 failed." */
  summary: string;
  remarks: Remark[];
}

function reportOf(summary: string, remarks: Remark[]): Uint8Array {
  const oneLine = (text: string) => text.replace(/\p{Cc}/gu, " ");
  const section = ({ name, failed, lines }: Remark) => [
    `${failed ? "FAILED" : "LOSSES"}: ${name}`,
    ...lines.map((line) => `  ${line}`),
    "",
  ];
  return new TextEncoder().encode([summary, "", ...remarks.flatMap(section)].map(oneLine).join("\r\n"));
}

export async function zipOf(items: Item[], to: BatchTarget, { signal, progress }: JobControl): Promise<BatchResult> {
  const [zip, remarks] = [new ZipBuilder(), [] as Remark[]];
  let handled = 0;

  function add({ name }: Item, outcome: Outcome<Converted>): void {
    progress(++handled / items.length);
    try {
      if (outcome.error !== undefined) throw outcome.error;
      const { files, losses } = outcome.value;
      if (to === "files") zip.addFolder(name, files);
      else for (const [own, file] of files) zip.add(folderOf(name) + own, file);
      if (losses.length > 0) remarks.push({ name, failed: false, lines: losses });
    } catch (error) {
      if (!zip.isAlive) throw error;
      remarks.push({ name, failed: true, lines: [messageOf(error)] });
    }
  }

  const readable: Item[] = [];
  for (const item of items) {
    if (item.error) add(item, { error: item.error });
    else readable.push(await asEdited(item));
  }
  // Results go into the zip in the order of the tasks, so that the same files always give the same zip.
  let added: Promise<void> = Promise.resolve();
  for (const task of mediaTasks(readable)) {
    const converted = inWorker("convertMedia", [task.sources, task.groups, to], { signal });
    added = Promise.all([converted, added]).then(([outcomes]) => {
      for (const [index, outcome] of outcomes.entries()) add(task.items[index] as Item, outcome);
    });
  }
  await added;

  const failures = remarks.filter(({ failed }) => failed).length;
  const summary = `${count(items.length - failures, "file")} done, ${remarks.length - failures} of them with losses; ${failures} failed.`;
  zip.add("report.txt", deflate(reportOf(summary, remarks)));
  return { zip: zip.finish(), summary, remarks };
}
