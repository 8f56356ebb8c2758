// Converts or extracts many media into one zip, with a report.
import { groupFindings, type Media } from "../../api/index.js";
import { scan } from "../../api/scan.js";
import { ZipBuilder } from "../../api/zip.js";
import { baseName, count, messageOf } from "../../shared/words.js";
import type { Batch, BatchResult, Remark, Source } from "./protocol.js";
import { inputOf, UNREADABLE } from "./read.js";

type Wanted = Batch["items"][number];

/** Media that can only be reached together, as those of one LHA, so that it is unpacked once. */
function bySource(items: Wanted[]): Wanted[][] {
  const groups = new Map<string, Wanted[]>();
  for (const item of items) {
    const key = item.sources.join();
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(item);
  }
  return [...groups.values()];
}

function reportOf(done: number, remarks: Remark[]): Uint8Array {
  const oneLine = (text: string) => text.replace(/\p{Cc}/gu, " ");
  const section = ({ name, failed, lines }: Remark) => [
    `${failed ? "FAILED" : "LOSSES"}: ${name}`,
    ...lines.map((line) => `  ${line}`),
    "",
  ];
  const failures = remarks.filter(({ failed }) => failed).length;
  const summary = `${count(done, "file")} done, ${remarks.length - failures} of them with losses; ${failures} failed.`;
  return new TextEncoder().encode([summary, "", ...remarks.flatMap(section)].map(oneLine).join("\r\n"));
}

/** `trapped` holds the media that crashed the wasm in an earlier attempt, and took its zip with them. */
export function runBatch(
  job: Batch,
  progress: (share: number) => void,
  trapped = new Map<Wanted, string>(),
): BatchResult {
  const [zip, remarks] = [new ZipBuilder(), [] as Remark[]];
  let done = 0;
  const fail = ({ name }: Wanted, why: string) => remarks.push({ name, failed: true, lines: [why] });

  function add({ name }: Wanted, media: Media): void {
    const output = job.to === "files" ? undefined : media.convert(job.to);
    if (output) zip.add(name.slice(0, -baseName(name).length) + output.name, output.bytes);
    const losses = output?.losses ?? zip.addFiles(name, media);
    const lines = groupFindings(losses).flatMap(({ findings }) => findings.map(({ message }) => message));
    if (lines.length > 0) remarks.push({ name, failed: false, lines });
    done++;
  }

  for (const item of job.items) if (item.error ?? trapped.has(item)) fail(item, item.error ?? trapped.get(item) ?? "");
  const groups = bySource(job.items.filter((item) => !item.error && !trapped.has(item)));
  for (const [index, left] of groups.entries()) {
    const inputs = (left[0] as Wanted).sources.map((number) => inputOf(job.sources[number] as Source));
    for (const { name, media, error } of scan(inputs)) {
      const found = left.findIndex((item) => item.name === name);
      const [item] = found < 0 ? [] : left.splice(found, 1);
      try {
        if (item && media) add(item, media);
        else if (item) throw error;
      } catch (error) {
        if (item) fail(item, messageOf(error));
      }
      media?.free();
      const suspect = item ?? left[0];
      if (!zip.isAlive && suspect)
        return runBatch(job, progress, trapped.set(suspect, "halftrack hit a fault of its own on this file."));
    }
    for (const item of left) fail(item, UNREADABLE);
    progress(index / groups.length);
  }
  zip.add("report.txt", reportOf(done, remarks));
  return { zip: zip.finish(), done, remarks };
}
