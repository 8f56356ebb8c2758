// The files to publish.
import { existsSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { reasonOf, UsageError, unreadable } from "../errors.js";
import { findFiles, type OnFailure } from "../input/files.js";
import type { SourceFile } from "./jobs.js";

const OUR_FOLDERS = ["assets", "folders", "media"];

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** All files under `folder`, but for those of the site itself, which may lie in it. */
export async function sourceFiles(folder: string, output: string, onFailure: OnFailure): Promise<SourceFile[]> {
  try {
    const stats = statSync(folder);
    if (!stats.isDirectory() && !stats.isFile()) throw new Error("it is no folder");
  } catch (cause) {
    throw unreadable(reasonOf(cause));
  }
  const [from, to] = [realpathSync(folder), existsSync(output) ? realpathSync(output) : undefined];
  if (to && (from === to || OUR_FOLDERS.some((ours) => isWithin(join(to, ours), from))))
    throw new UsageError(`The site would be written over ${folder}. Give --output another folder.`);
  const site = to && isWithin(from, to) ? to : undefined;
  const start = Buffer.byteLength(folder);
  return (await findFiles([folder], onFailure))
    .filter(({ path, base }) => !site || !isWithin(site, join(from, path.slice(base.length))))
    .map((file) => ({ ...file, identity: file.location.toString("latin1", start).replaceAll(sep, "/") }));
}
