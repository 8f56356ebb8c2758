// The folder that a site is written into. It replaces and removes only files that a run of ours has written.
import { existsSync, lstatSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { HalftrackError } from "../../api/index.js";
import { refuseToReplace, writeWhole } from "../output/write.js";
import { CATALOGUE, CATALOGUE_VERSION, type Catalogue, filesOf, parseCatalogue } from "./catalogue.js";

const PLAIN_PATH = /^\w[\w.-]*(\/\w[\w.-]*)*$/;

/** Where the site's file `name` lies. It throws if that could be outside `root`. */
export function pathIn(root: string, name: string): string {
  if (!PLAIN_PATH.test(name)) throw new HalftrackError("damaged", `"${name}" is no file of a site.`);
  for (let folder = dirname(name); folder !== "."; folder = dirname(folder)) {
    if (lstatSync(join(root, folder), { throwIfNoEntry: false })?.isDirectory() === false)
      throw new HalftrackError("exists", `${join(root, folder)} is in the way: it is no plain folder.`);
  }
  return join(root, name);
}

function catalogueIn(root: string): Catalogue | undefined {
  const path = join(root, CATALOGUE);
  const catalogue = existsSync(path) ? parseCatalogue(readFileSync(path, "utf8")) : undefined;
  if (!catalogue || catalogue.version <= CATALOGUE_VERSION) return catalogue;
  throw new HalftrackError("unsupported", `${path} is from a later halftrack. Update, or write to another folder.`);
}

export class SiteOutput {
  readonly root: string;
  /** What the run before left. */
  readonly previous: Catalogue | undefined;
  readonly #ours: Set<string>;
  readonly #mayReplace: boolean;

  constructor(root: string, mayReplace: boolean) {
    this.root = root;
    this.#mayReplace = mayReplace;
    this.previous = catalogueIn(root);
    const { media = [], written = [] } = this.previous ?? {};
    this.#ours = new Set(this.previous && [CATALOGUE, ...written, ...media.flatMap(filesOf)]);
  }

  has(name: string): boolean {
    return PLAIN_PATH.test(name) && existsSync(join(this.root, name));
  }

  /** Throws if somebody else's file has this name. */
  claim(name: string): void {
    refuseToReplace(pathIn(this.root, name), this.#mayReplace || this.#ours.has(name));
    this.#ours.add(name);
  }

  /** A file that is right already keeps its date, so that it need not be uploaded again. */
  write(name: string, content: Uint8Array | string): void {
    const path = pathIn(this.root, name);
    const isFile = lstatSync(path, { throwIfNoEntry: false })?.isFile();
    if (isFile && readFileSync(path).equals(Buffer.from(content))) return;
    this.claim(name);
    writeWhole(path, content);
  }

  /** Removes those of `names` that are not `kept`, and the folders that this leaves empty. */
  remove(names: Iterable<string>, kept: Iterable<string> = []): void {
    const stays = new Set(kept);
    for (const name of names) {
      if (stays.has(name) || !this.has(name)) continue;
      rmSync(pathIn(this.root, name));
      try {
        for (let folder = dirname(name); folder !== "."; folder = dirname(folder)) rmdirSync(join(this.root, folder));
      } catch {
        // It holds other files.
      }
    }
  }
}
