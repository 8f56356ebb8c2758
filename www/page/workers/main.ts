// Does one job and is then ended, which is also how a job is cancelled.
import { load } from "../../api/runtime.js";
import { scan } from "../../api/scan.js";
import { messageOf } from "../../shared/words.js";
import { runBatch } from "./batch.js";
import type { BatchResult, Found, Job, Report } from "./protocol.js";
import { canReadBlobs } from "./read.js";
import { ShareScan } from "./share.js";
import { survey } from "./survey.js";

const REPORT_EVERY_MS = 100;

const send = (report: Report) => postMessage(report);
let unsent: Found[] = [];
let lastReport = 0;
let hasAskedForBytes = false;
let shared: ShareScan | undefined;

function progress(share: number, found?: Found): void {
  if (found) unsent.push(found);
  if (performance.now() - lastReport < REPORT_EVERY_MS && share < 1) return;
  send({ kind: "progress", share, found: unsent, standing: shared?.standing });
  [unsent, lastReport] = [[], performance.now()];
}

function run(job: Job): BatchResult | undefined {
  if (job.kind === "batch") return runBatch(job, progress);
  if (job.kind === "survey") return survey(job.sources, scan, progress);
  shared ??= new ShareScan(job.sources);
  const own = shared;
  return survey(job.sources, (inputs) => (job.kind === "join" ? own.sets() : own.media(inputs)), progress);
}

addEventListener("message", async ({ data }: MessageEvent<{ wasm: WebAssembly.Module; job: Job }>) => {
  if (!hasAskedForBytes && !canReadBlobs()) {
    hasAskedForBytes = true;
    return send({ kind: "needs-bytes" });
  }
  try {
    await load(data.wasm);
    const result = run(data.job);
    progress(1);
    send(result ? { kind: "done", result } : { kind: "done" });
  } catch (error) {
    progress(1);
    send({ kind: "failed", message: messageOf(error) });
  }
});
