// One run of `halftrack site`: it brings the site in a folder up to date with the media in another.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { HalftrackError } from "../../api/index.js";
import { load } from "../../api/runtime.js";
import { SEARCH_INDEX } from "../../shared/archive-search.js";
import { count } from "../../shared/words.js";
import { inNaturalOrder } from "../input/paths.js";
import { showProgress } from "../output/terminal.js";
import { CATALOGUE, CATALOGUE_VERSION, type Catalogue, filesOf, type Medium } from "./catalogue.js";
import type { Result, SourceFile } from "./jobs.js";
import { SiteOutput } from "./output.js";
import { folderPages } from "./pages/folder.js";
import type { Site } from "./pages/frame.js";
import { mediumPage } from "./pages/medium.js";
import { searchIndex } from "./pages/search-index.js";
import { survey } from "./survey.js";

/** An interrupted run starts again from the catalogue that it saved last. */
const SAVE_EVERY_MS = 15_000;
const PACKAGE = new URL(".", import.meta.url);
/** The package's files that a browser needs. */
const ASSET = /^(?!command).*\.(js|css|wasm|svg|txt)$/;

export interface Settings extends Site {
  output: string;
  threads: number;
  force: boolean;
}

export interface Built {
  media: { medium: Medium; isDrawn: boolean }[];
  failures: { path: string; error: HalftrackError }[];
  removed: number;
}

const packaged = (name: string) => readFileSync(new URL(name, PACKAGE));
const thisRelease = () =>
  createHash("sha256").update(packaged("halftrack.wasm")).update(packaged("command-worker.js")).digest("hex");
const byPath = (a: Medium, b: Medium) => inNaturalOrder(a.path, b.path) || inNaturalOrder(a.id, b.id);

export class SiteBuild {
  readonly #settings: Settings;
  readonly #output: SiteOutput;
  /** By ID. Until the end, this also has the media of the run before that have not come up yet. */
  readonly #media: Map<string, Medium>;
  /** The files that belong to no one medium, of this run and of the one before. */
  readonly #written: Set<string>;
  /** Whether each medium that has come up in this run had to be drawn. */
  readonly #isDrawn = new Map<string, boolean>();
  readonly #failures: Built["failures"] = [];
  #savedAt = performance.now();

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#output = new SiteOutput(settings.output, settings.force);
    this.#media = new Map(this.#output.previous?.media.map((medium) => [medium.id, medium]));
    this.#written = new Set(this.#output.previous?.written);
  }

  async run(files: SourceFile[]): Promise<Built> {
    const assets = readdirSync(PACKAGE).filter((name) => ASSET.test(name));
    // A file in the way is better found before the long work than after it.
    for (const name of [CATALOGUE, "index.html", SEARCH_INDEX]) this.#output.claim(name);
    await this.#survey(files);
    const gone = [...this.#media.values()].filter(({ id }) => !this.#isDrawn.has(id));
    // With nothing to show, the likeliest cause is a wrong path or a drive that is not mounted.
    if (this.#isDrawn.size === 0) return { media: [], failures: this.#failures, removed: 0 };
    try {
      for (const medium of gone) {
        this.#output.remove(filesOf(medium));
        this.#media.delete(medium.id);
      }
      this.#writePages(assets);
    } finally {
      this.saveCatalogue();
    }
    const media = this.#sorted().map((medium) => ({ medium, isDrawn: this.#isDrawn.get(medium.id) === true }));
    return { media, failures: this.#failures.sort((a, b) => inNaturalOrder(a.path, b.path)), removed: gone.length };
  }

  saveCatalogue(): void {
    const catalogue: Catalogue = {
      version: CATALOGUE_VERSION,
      generator: "halftrack",
      title: this.#settings.title,
      media: this.#sorted(),
      written: [...this.#written].sort(),
    };
    this.#output.write(CATALOGUE, `${JSON.stringify(catalogue)}\n`);
    this.#savedAt = performance.now();
  }

  #sorted(): Medium[] {
    return [...this.#media.values()].sort(byPath);
  }

  /** By source, the fingerprints of the media that the site has. One that has lost a file matches none. */
  #known(): Map<string, Record<string, string>> {
    const known = new Map<string, Record<string, string>>();
    for (const medium of this.#media.values()) {
      const isWhole = filesOf(medium).every((name) => name === medium.page || this.#output.has(name));
      const ofSource = known.get(medium.source) ?? {};
      ofSource[medium.id] = isWhole ? medium.fingerprint : "";
      known.set(medium.source, ofSource);
    }
    return known;
  }

  async #survey(files: SourceFile[]): Promise<void> {
    const { output, threads } = this.#settings;
    const known = this.#known();
    await survey(
      files,
      threads,
      { wasm: await load(), output, release: thisRelease() },
      {
        known: (source) => known.get(source) ?? {},
        onResult: (result) => this.#take(result),
        onProgress: (share, path) => showProgress(share, path, `${count(this.#isDrawn.size, "page")}, `),
      },
    );
  }

  #take(result: Result): void {
    if (result.kind === "unchanged") this.#isDrawn.set(result.id, false);
    else if (result.kind === "drawn") this.#replace(result.medium);
    else if (!this.#failures.some(({ path, error }) => path === result.path && error.message === result.message))
      this.#failures.push({ path: result.path, error: new HalftrackError(result.code, result.message) });
  }

  #replace(medium: Medium): void {
    const old = this.#media.get(medium.id);
    if (old) this.#output.remove(filesOf(old), filesOf(medium));
    this.#media.set(medium.id, medium);
    this.#isDrawn.set(medium.id, true);
    if (performance.now() - this.#savedAt > SAVE_EVERY_MS) this.saveCatalogue();
  }

  #writePages(assets: string[]): void {
    const [media, wanted] = [this.#sorted(), new Set<string>()];
    const write = (name: string, content: Uint8Array | string) => {
      this.#output.write(name, content);
      this.#written.add(name);
      wanted.add(name);
    };
    for (const name of assets) write(`assets/${name}`, packaged(name));
    for (const medium of media) this.#output.write(medium.page, mediumPage(this.#settings, medium));
    for (const [name, text] of folderPages(this.#settings, media)) write(name, text);
    write(SEARCH_INDEX, searchIndex(media));
    this.#output.remove(this.#written, wanted);
    for (const name of this.#written) if (!wanted.has(name)) this.#written.delete(name);
  }
}
