// The pictures on the overview's cards.
import type { Media, Pixels, Screen } from "../../api/index.js";
import { contentsOf, outlineOf, readableListing } from "../../api/outline.js";
import { canStart } from "../../api/slices.js";
import { isWrapper } from "../../shared/entries.js";
import { rowsOf } from "../../shared/screens.js";
import { type MediaGroup, mapMedia, type Outcome } from "./reopen.js";
import type { Source } from "./source.js";

export type Thumbnail =
  { kind: "listing"; screen: Screen } | { kind: "picture" | "surface" | "screenshot"; pixels: Pixels };

/** As many as fit on a card. */
const LISTING_ROWS = 19;
const SURFACE = { width: 384, height: 272 };

function firstPicture(media: Media): Pixels | undefined {
  const entry = contentsOf(media).indexOf("picture");
  return entry < 0 ? undefined : media.preview(entry, media.previews(entry)[0] ?? "picture").pixels;
}

function thumbnailOf(media: Media): Thumbnail {
  if (!isWrapper(media)) return ownThumbnail(media);
  const inner = media.openEntry(0);
  try {
    return ownThumbnail(inner);
  } finally {
    inner.free();
  }
}

function ownThumbnail(media: Media): Thumbnail {
  const hasListing = outlineOf(media).hasDirectory && media.entries.length > 0;
  const pixels = hasListing ? firstPicture(media) : undefined;
  if (pixels) return { kind: "picture", pixels };
  const [picture] = hasListing ? [] : media.pictures();
  if (picture) return { kind: "surface", pixels: media.render({ picture, ...SURFACE }).pixels };
  return { kind: "listing", screen: rowsOf(readableListing(media, false, false), 0, LISTING_ROWS) };
}

/** What is quick to draw: a picture among the files, or else the listing, or else the disc or the tape itself. */
export function drawThumbnails(sources: Source[], groups: MediaGroup[]): Outcome<Thumbnail>[] {
  return mapMedia(sources, groups, thumbnailOf);
}

/** What each medium shows when it is started, if anything. This runs its program, and so takes far longer. */
export function takeScreenshots(sources: Source[], groups: MediaGroup[]): Outcome<Thumbnail | undefined>[] {
  return mapMedia(sources, groups, (media) => {
    const pixels = canStart(media) ? media.screenshot() : undefined;
    return pixels && { kind: "screenshot", pixels };
  });
}
