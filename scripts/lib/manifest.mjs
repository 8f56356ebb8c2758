// The web app manifest, with which the page installs as an app and opens files from the desktop.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./run.mjs";

export const MANIFEST = "app.webmanifest";

/** Other programs have a better claim to these. CRT stays, though certificates have it too. */
const COMMON_EXTENSIONS = [
  "aif",
  "aifc",
  "aiff",
  "arc",
  "bin",
  "del",
  "dmp",
  "flac",
  "lha",
  "lzh",
  "ram",
  "raw",
  "rom",
  "wav",
];

/** The package must have been built, since it knows the formats. @param {string} site @param {string} icon */
export async function writeManifest(site, icon) {
  const { init, formats } = await import(pathToFileURL(join(root, "dist/package/index.js")).href);
  await init();
  /** @type {string[]} */
  const extensions = formats().flatMap((/** @type {{ extensions: string[] }} */ format) => format.extensions);
  const ours = [...new Set(extensions)].filter((extension) => !COMMON_EXTENSIONS.includes(extension));
  const manifest = {
    name: "halftrack",
    description: "Open, inspect and convert Commodore 64 disks, tapes and cartridges",
    start_url: "./",
    scope: "./",
    display: "standalone",
    theme_color: "#342b94",
    background_color: "#342b94",
    icons: [{ src: icon, sizes: "any", type: "image/svg+xml" }],
    // A window that is open already takes the files, so that they join its collection.
    launch_handler: { client_mode: "focus-existing" },
    file_handlers: [{ action: "./", accept: { "application/x-commodore": ours.map((extension) => `.${extension}`) } }],
  };
  writeFileSync(join(site, MANIFEST), `${JSON.stringify(manifest, undefined, 2)}\n`);
}
