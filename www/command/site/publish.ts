// Writes one medium's images and download into the site, and gives its record for the catalogue.
import type { Media, Pixels } from "../../api/index.js";
import { outlineOf, readableListing } from "../../api/outline.js";
import { formatName } from "../../shared/formats.js";
import { baseName, count } from "../../shared/words.js";
import { toIndexedPng } from "../output/png.js";
import { writeWhole } from "../output/write.js";
import type { Image, Medium } from "./catalogue.js";
import { type Download, storedName } from "./download.js";
import { listingImage, picturesOn, screenshotOf } from "./images.js";
import { mediumFolder } from "./names.js";
import { pathIn } from "./output.js";

export type Identity = Pick<Medium, "id" | "path" | "title" | "source" | "fingerprint">;

function verdictOf(media: Media): Medium["verdict"] {
  // What a copy protection does on purpose is no fault, and the disk's own sentence names it.
  const findings = media.findings().filter(({ protection }) => protection === undefined);
  const [errors = 0, warnings = 0] = ["error", "warning"].map(
    (wanted) => findings.filter(({ severity }) => severity === wanted).length,
  );
  const counts = [errors > 0 && count(errors, "error"), warnings > 0 && count(warnings, "warning")].filter(Boolean);
  const checked = `A check found ${counts.join(" and ") || "no fault"}.`;
  const disk = media.sides > 0 ? media.verdict() : undefined;
  // That a sector image is enough for itself is no news.
  const sentences = [disk?.dump?.sentence, (media.geometry?.raw || disk?.cutShort) && disk?.sentence, checked];
  const good = counts.length === 0 && !disk?.cutShort && disk?.dump?.good !== false;
  return { good, sentence: sentences.filter(Boolean).join(" ") };
}

function describe(media: Media, title: string) {
  const { phrase, art } = outlineOf(media);
  const files = media.entries.filter(({ index, separator }) => !art[index] && !separator);
  return {
    title: media.tune?.title || title,
    label: media.readableLabel,
    format: media.format,
    summary: [formatName(media.format), phrase].filter(Boolean).join(" · "),
    verdict: verdictOf(media),
    listing: readableListing(media, false, false).lines.join("\n"),
    files: files.map((entry) => ({ name: entry.readableName, type: entry.type, size: entry.size })),
  };
}

export function publish(output: string, media: Media, identity: Identity, download: Download, size: number): Medium {
  const folder = mediumFolder(identity.id);
  const about = describe(media, identity.title);
  const [screenshot, paintings] = [screenshotOf(media), picturesOn(media)];
  const listing = screenshot || paintings.length > 0 ? undefined : listingImage(media);

  function save(file: string, pixels: Pixels): Image {
    const url = `${folder}/${file}.png`;
    writeWhole(pathIn(output, url), toIndexedPng(pixels));
    return { url, width: pixels.width, height: pixels.height };
  }
  const pictures = paintings.map(({ name, pixels }, at) => ({ name, ...save(`picture-${at + 1}`, pixels) }));
  function cover(): Medium["cover"] {
    if (screenshot) return { ...save("screenshot", screenshot), shows: "screenshot" };
    if (listing) return { ...save("listing", listing), shows: "listing" };
    const { url, width, height } = pictures[0] as Image;
    return { url, width, height, shows: "picture" };
  }

  const url = `${folder}/${storedName(download, media)}`;
  writeWhole(pathIn(output, url), download.chunks());
  const member = download.isSource ? baseName(identity.path) : undefined;
  return {
    ...identity,
    ...about,
    page: `${folder}/index.html`,
    cover: cover(),
    pictures,
    download: { url, name: download.name, size, member },
  };
}
