import {
  type Entry,
  HalftrackError,
  type Media,
  type Picture,
  type Pixels,
  type PreviewKind,
  renderScreen,
  type View,
} from "../../api/index.js";
import { baseName, withoutExtension } from "../../shared/words.js";
import { UsageError } from "../errors.js";
import { numberIn, type Options, WRITING_OPTIONS } from "../options.js";
import { toPng } from "../output/png.js";
import type { OutputFile } from "../output/write.js";
import { forEachMedium } from "../run.js";
import { entryNamed, type Outcome } from "../task.js";

const pngFile = (stem: string, pixels: Pixels): OutputFile => ({ name: `${stem}.png`, bytes: toPng(pixels) });

function frameOf({ size = "1024x1024", side = "1" }: Options): Omit<View, "picture"> {
  const [, width, height = width] = size.match(/^([1-9]\d*)(?:x([1-9]\d*))?$/) ?? [];
  if (!width) throw new UsageError(`--size takes a width and a height, such as 800x600, not "${size}".`);
  if (side !== "1" && side !== "2") throw new UsageError(`--side takes 1 or 2, not "${side}".`);
  return { width: Number(width), height: Number(height), side: side === "2" ? 2 : 1 };
}

function pictureNamed(media: Media, view: string): Picture {
  const picture = media.pictures().find((picture) => picture === view);
  if (picture) return picture;
  const views = ["listing", "preview", ...media.pictures(), "screenshot"].join(", ");
  throw new HalftrackError("unsupported", `It has no view "${view}". Its views are: ${views}.`);
}

/** A preview that is a picture or a screen, and not lines of text. */
function previewOf(media: Media, entry: Entry, kind: string | undefined): Pixels | undefined {
  const chosen = (kind as PreviewKind | undefined) ?? media.previews(entry)[0];
  if (!chosen || entry.separator || entry.size === 0) return undefined;
  const { pixels, screen, lines } = media.preview(entry, chosen);
  return pixels ?? (screen?.codes.length && lines.length === 0 ? renderScreen(screen) : undefined);
}

function previews(media: Media, { file, as: kind }: Options): Outcome {
  const named = file === undefined ? undefined : entryNamed(media, file);
  const isOffered = (entry: Entry) => !kind || media.previews(entry).some((offered) => offered === kind);
  const files = (named ? [named] : media.entries.filter(isOffered)).flatMap((entry) => {
    const pixels = previewOf(media, entry, kind);
    return pixels ? [pngFile(withoutExtension(entry.fileName), pixels)] : [];
  });
  if (named && files.length === 0) {
    const kinds = media.previews(named).join(", ");
    throw new HalftrackError("unsupported", `${named.fileName} does not show as a picture. --as takes: ${kinds}.`);
  }
  return { files, inOwnFolder: true };
}

function screenshot(media: Media, stem: string, file: string | undefined, seconds: number | undefined): Outcome {
  const entry = file === undefined ? undefined : entryNamed(media, file);
  const pixels = media.screenshot(entry, { seconds });
  if (!pixels)
    return {
      files: [],
      lack: new HalftrackError("unsupported", "It has no screenshot: nothing that it starts shows a picture."),
    };
  if (!entry) return { files: [pngFile(stem, pixels)] };
  return { files: [pngFile(`${withoutExtension(entry.fileName)}-screenshot`, pixels)], inOwnFolder: true };
}

export const picture = forEachMedium({
  summary: "Draw each medium's listing, screenshot, disc or previews as PNG",
  options: ["view", "file", "as", "size", "side", "seconds", "lower-case", ...WRITING_OPTIONS],
  prepare(options) {
    const [frame, seconds] = [frameOf(options), numberIn(options, "seconds")];
    const view = options.view ?? ((options.file ?? options.as) === undefined ? "listing" : "preview");
    if (seconds !== undefined && view !== "screenshot") throw new UsageError("--seconds needs --view screenshot.");
    return (media, name) => {
      if (view === "preview") return previews(media, options);
      const stem = `${withoutExtension(baseName(name))}-${view}`;
      if (view === "screenshot") return screenshot(media, stem, options.file, seconds);
      if (view === "listing") {
        return { files: [pngFile(stem, renderScreen(media.screen({ lowerCase: options["lower-case"] })))] };
      }
      const entry = options.file === undefined ? undefined : entryNamed(media, options.file).index;
      const { pixels, ...caption } = media.render({ ...frame, picture: pictureNamed(media, view), entry });
      return { files: [pngFile(stem, pixels)], record: caption };
    };
  },
});
