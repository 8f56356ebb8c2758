import { availableParallelism } from "node:os";
import { basename, join, resolve } from "node:path";
import { HalftrackError } from "../../api/index.js";
import { count, withoutExtension } from "../../shared/words.js";
import { UsageError } from "../errors.js";
import { numberIn, type Options } from "../options.js";
import { Report } from "../output/report.js";
import { type Built, type Settings, SiteBuild } from "../site/build.js";
import { sourceFiles } from "../site/sources.js";
import type { Verb } from "../verb.js";

const isWebAddress = (text: string, base?: string) =>
  URL.canParse(text, base) && /^https?:$/.test(new URL(text, base).protocol);

function settingsFor(folder: string, options: Options): Settings {
  const { output, title, url, emulator, force } = options;
  if (!output) throw new UsageError("site needs --output, the folder to write the site into.");
  if (url !== undefined && !isWebAddress(url))
    throw new UsageError(`--url takes the site's whole address, such as https://example.org/c64/, not "${url}".`);
  if (emulator !== undefined && !(emulator && isWebAddress(emulator, "https://example.org/")))
    throw new UsageError(`--emulator takes an address, such as /emulatorjs/data/, not "${emulator}".`);
  return {
    output,
    title: title || withoutExtension(basename(resolve(folder))) || "Archive",
    url: url?.replace(/\/?$/, "/"),
    emulator,
    threads: numberIn(options, "jobs") ?? availableParallelism(),
    force: Boolean(force),
  };
}

function summary({ media, removed }: Built, failed: number, { output, url }: Settings): string[] {
  const drawn = media.filter(({ isDrawn }) => isDrawn).length;
  const counts = `${drawn} new or changed, ${media.length - drawn} unchanged, ${removed} removed, ${failed} failed`;
  const hint = "Most link previews show a picture only if --url gives the site's address.";
  return [`${join(output, "index.html")}: ${count(media.length, "title")} (${counts})`, ...(url ? [] : [hint])];
}

/** Ctrl+C keeps what has been drawn, for the next run. */
function saveOnInterrupt(build: SiteBuild): void {
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    process.once(signal, () => {
      build.saveCatalogue();
      process.kill(process.pid, signal);
    });
  }
}

export const site: Verb = {
  summary: "Turn a folder of media into a static website",
  usage: ["FOLDER --output SITE [OPTION...]"],
  notes: ["A second run redoes only what has changed, and removes only what an earlier run wrote."],
  options: ["output", "title", "url", "emulator", "jobs", "force"],
  words: { least: 1, most: 1, wanted: "one folder" },
  async run([folder = ""], options) {
    const settings = settingsFor(folder, options);
    const failures: Built["failures"] = [];
    let built: Built | undefined;
    try {
      const files = await sourceFiles(folder, settings.output, (path, error) => failures.push({ path, error }));
      const build = new SiteBuild(settings);
      saveOnInterrupt(build);
      built = await build.run(files);
      const base = files[0]?.base ?? "";
      for (const { path, error } of built.failures) failures.push({ path: base + path, error });
      if (built.media.length === 0) throw new HalftrackError("not-found", "No Commodore files are there.");
    } catch (error) {
      if (!(error instanceof HalftrackError)) throw error;
      failures.push({ path: folder, error });
    }
    const report = new Report(Boolean(options.json));
    for (const { medium, isDrawn } of built?.media ?? []) {
      const record = { page: join(settings.output, medium.page), changed: isDrawn };
      report.success({ name: medium.path, format: medium.format }, { record });
    }
    for (const { path, error } of failures) report.failure(path, error);
    return report.finish(built?.media.length ? summary(built, failures.length, settings) : []);
  },
};
