// Does one job and is then ended, which is also how a job is cancelled.
import { load } from "../../api/runtime.js";
import { messageOf } from "../../shared/words.js";
import type { Item } from "../catalogue.js";
import { runBatch } from "./batch.js";
import type { Job, Report } from "./protocol.js";
import { survey } from "./survey.js";

const REPORT_EVERY_MS = 100;

const send = (report: Report) => postMessage(report);
let [items, lastReport]: [Item[], number] = [[], 0];

function progress(share: number, item?: Item): void {
  if (item) items.push(item);
  if (performance.now() - lastReport < REPORT_EVERY_MS && share < 1) return;
  send({ kind: "progress", share, items });
  [items, lastReport] = [[], performance.now()];
}

addEventListener("message", async ({ data }: MessageEvent<{ wasm: WebAssembly.Module; job: Job }>) => {
  try {
    await load(data.wasm);
    const result = data.job.kind === "scan" ? survey(data.job.files, progress) : runBatch(data.job, progress);
    progress(1);
    send(result ? { kind: "done", result } : { kind: "done" });
  } catch (error) {
    progress(1);
    send({ kind: "failed", message: messageOf(error) });
  }
});
