// Sets the pages of a geoWrite document, for the viewer and for a web page of their own.
import { asHtml, element, type Markup } from "./markup.js";
import type { Paragraph, TextRun } from "./types/document.js";
import type { Pixels, Preview } from "./types/pictures.js";

/** GEOS's fonts are small for their point sizes, and its dots are larger than CSS pixels. */
const PIXELS_PER_DOT = 1.2;
const SMALLEST_FONT_PIXELS = 12;
/** The number of Roma. Other fonts are shown without serifs. */
const SERIF_FONT = 3;

const ALIGNMENTS = { left: "left", centre: "center", right: "right", justified: "justify" };
const TAGS = { underline: "u", bold: "b", reverse: "mark", italic: "i", superscript: "sup", subscript: "sub" };

/** The styles of the pages, which need nothing else. */
export const PAGE_STYLES = `
.geowrite { box-sizing: content-box; margin: 0 auto 1em; padding: 1.5em 4%; background: #fff; color: #000;
  font: ${SMALLEST_FONT_PIXELS}px Helvetica, Arial, sans-serif; box-shadow: 0 1px 4px #0005; }
.geowrite p { margin: 0; min-height: 1.25em; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 0; }
.geowrite .tab-stop { display: inline-block; box-sizing: border-box; padding-right: 0.3em; text-indent: 0; }
.geowrite .serif { font-family: "Times New Roman", Times, serif; }
.geowrite .outline { color: #fff; text-shadow: 1px 0 #000, -1px 0 #000, 0 1px #000, 0 -1px #000; }
.geowrite mark { background: #000; color: #fff; }
.geowrite svg { display: block; max-width: 100%; height: auto; margin: 0.3em auto; }
.geowrite .running { margin: 0.5em 0; }
@media print { .geowrite { box-shadow: none; break-after: page; } }
`;

const pixels = (dots: number) => `${Math.round(dots * PIXELS_PER_DOT)}px`;

function setRun({ font, size, styles }: TextRun, text: string): Markup {
  const tags = styles.flatMap((style) => (style === "outline" ? [] : [TAGS[style]]));
  const styled = tags.reduce<Markup>((inner, tag) => element(tag, {}, [inner]), text);
  const classes = [font === SERIF_FONT && "serif", styles.includes("outline") && "outline"].filter(Boolean);
  const fontSize = Math.max(SMALLEST_FONT_PIXELS, Math.round(size * PIXELS_PER_DOT));
  return element("span", { class: classes.join(" "), style: `font-size:${fontSize}px` }, [styled]);
}

/** CSS has no tab stops, so the text before each tab gets a box that reaches to the next one. */
function setText({ runs, tabs, indent }: Paragraph): Markup[] {
  const stops = [indent, ...tabs.filter((tab) => tab > indent)];
  const boxes: Markup[] = [];
  let column: Markup[] = [];
  for (const run of runs) {
    for (const [number, text] of run.text.split("\t").entries()) {
      if (number > 0) {
        const width = Math.max(0, (stops[boxes.length + 1] ?? 0) - (stops[boxes.length] ?? 0));
        boxes.push(element("span", { class: "tab-stop", style: `min-width:${pixels(width)}` }, [...column, "\t"]));
        column = [];
      }
      if (text) column.push(setRun(run, text));
    }
  }
  return [...boxes, ...column];
}

/** A path for each colour, with a stroke for each run of pixels. */
function trace({ width, height, data }: Pixels): Markup[] {
  const view = new DataView(data.buffer, data.byteOffset);
  const colourAt = (x: number, y: number) => view.getUint32(4 * (y * width + x)) >>> 8;
  const paths = new Map<number, string>();
  for (let y = 0; y < height; y++) {
    for (let x = 0, end = 0; x < width; x = end) {
      const colour = colourAt(x, y);
      while (end < width && colourAt(end, y) === colour) end++;
      paths.set(colour, `${paths.get(colour) ?? ""}M${x} ${y}.5H${end}`);
    }
  }
  return [...paths].map(([colour, d]) => element("path", { stroke: `#${colour.toString(16).padStart(6, "0")}`, d }));
}

/** A picture that is already on the page is used again by its `id`. */
function setPicture(picture: Pixels, id: string, isRepeated: boolean): Markup {
  const shapes = isRepeated ? element("use", { href: `#${id}` }) : element("g", { id }, trace(picture));
  const size = { viewBox: `0 0 ${picture.width} ${picture.height}`, width: pixels(picture.width) };
  return element("svg", { role: "img", "aria-label": "Picture", "shape-rendering": "crispEdges", ...size }, [shapes]);
}

/** Margins are shares of the page's width, so that it also fits a phone. */
function setParagraph(paragraph: Paragraph, width: number): Markup {
  const { left, right, indent, alignment, spacing } = paragraph;
  const share = (dots: number, whole = width) => `${((100 * dots) / whole).toFixed(1)}%`;
  const style = [
    `margin:0 ${share(width - right)} 0 ${share(left)}`,
    `text-indent:${share(indent - left, right - left)}`,
    `text-align:${ALIGNMENTS[alignment]}`,
    `line-height:${1.25 + spacing / 2}`,
  ];
  return element("p", { style: style.join(";") }, setText(paragraph));
}

/** One page of the preview `document`. `id` must differ for each page of an HTML document. */
export function setPage({ page, illustrations = [] }: Preview, id: string): Markup {
  if (!page) return "";
  const drawn = new Set<number>();
  const set = (paragraph: Paragraph) => {
    const index = paragraph.picture ?? -1;
    const [picture, isRepeated] = [illustrations[index], drawn.has(index)];
    drawn.add(index);
    return picture ? setPicture(picture, `${id}-${index}`, isRepeated) : setParagraph(paragraph, page.width);
  };
  const running = (paragraphs: Paragraph[]) =>
    paragraphs.length > 0 ? element("div", { class: "running" }, paragraphs.map(set)) : "";
  const content = [running(page.header), ...page.body.map(set), running(page.footer)];
  return element("div", { class: "geowrite", style: `max-width:${pixels(page.width)}` }, content);
}

export function documentAsHtml(title: string, pageAt: (offset: number) => Preview): string {
  const pages: string[] = [];
  for (let offset: number | undefined = 0; offset !== undefined; ) {
    const preview = pageAt(offset);
    pages.push(asHtml(setPage(preview, `page-${offset}`)));
    offset = preview.next;
  }
  return `<!doctype html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${asHtml(element("title", {}, [title]))}
<style>${PAGE_STYLES}</style>
${pages.join("\n")}
`;
}
