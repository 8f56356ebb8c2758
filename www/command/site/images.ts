// The pictures that a site shows of a medium.
import { HalftrackError, type Media, type Pixels, renderScreen } from "../../api/index.js";
import { contentsOf, readableListing } from "../../api/outline.js";

/** The viewer shows the rest. */
const MOST_PICTURES = 24;

/** A screenshot's proportions, at a size at which the rows of a listing can still be read on a card. */
const COVER = { width: 288, height: 204, margin: 14, rows: 22 };
const CELL = 8;
const [PAPER, INK] = [Uint8Array.of(0x34, 0x2b, 0x94, 0xff), Uint8Array.of(0xbc, 0xb7, 0xff, 0xff)];

/** A medium is published even if one of its pictures cannot be made. */
function unlessRefused<T>(draw: () => T): T | undefined {
  try {
    return draw();
  } catch (error) {
    if (error instanceof HalftrackError && error.code !== "crashed") return undefined;
    throw error;
  }
}

/** The top of the listing, in the viewer's colours. */
export function listingImage(media: Media): Pixels {
  const screen = readableListing(media, false, false);
  const cells = screen.columns * COVER.rows;
  const top = { ...screen, codes: screen.codes.subarray(0, cells), colours: screen.colours.subarray(0, cells) };
  const glyphs = renderScreen(top, { transparent: true });
  const { width, height, margin } = COVER;
  const shownWidth = Math.min(glyphs.width, Math.floor((width - margin) / CELL) * CELL);
  const data = new Uint8ClampedArray(Buffer.alloc(4 * width * height, PAPER));
  for (let y = 0; y < glyphs.height; y++) {
    for (let x = 0; x < shownWidth; x++) {
      const isInk = glyphs.data[4 * (y * glyphs.width + x) + 3] !== 0;
      if (isInk) data.set(INK, 4 * ((y + margin) * width + x + margin));
    }
  }
  return { width, height, data };
}

export function picturesOn(media: Media): { name: string; pixels: Pixels }[] {
  const contents = unlessRefused(() => contentsOf(media)) ?? [];
  const entries = media.entries.filter(({ index }) => contents[index] === "picture").slice(0, MOST_PICTURES);
  return entries.flatMap((entry) => {
    const pixels = unlessRefused(() => media.preview(entry, media.previews(entry)[0] ?? "picture").pixels);
    return pixels ? [{ name: entry.readableName, pixels }] : [];
  });
}

export const screenshotOf = (media: Media) => unlessRefused(() => media.screenshot());
