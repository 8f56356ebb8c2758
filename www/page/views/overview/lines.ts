// The overview as lines of known heights, so that only those in view need to exist.
import { count, legibleName } from "../../../shared/words.js";
import type { Row } from "../../state/rows.js";

export const HEADING_HEIGHT = 44;

/** The heading of a group, or as many rows as stand side by side. */
export interface Line {
  /** In pixels from the start of the first line. */
  top: number;
  bottom: number;
  heading?: string;
  rows: Row[];
  /** Its place among the lines, from 0. */
  number: number;
}

function headingOf({ files: [file] = [] }: Row, size: number): string {
  return file ? `${legibleName(file)} · ${count(file.size, "byte")} · ${size} copies` : `${size} identical media`;
}

export function linesOf(rows: Row[], columns: number, rowHeight: number): Line[] {
  const lines: Line[] = [];
  const addLine = (height: number, content: Pick<Line, "rows" | "heading">) => {
    const top = lines.at(-1)?.bottom ?? 0;
    lines.push({ top, bottom: top + height, number: lines.length, ...content });
  };
  for (const [index, row] of rows.entries()) {
    if (row.group && row.group.number !== rows[index - 1]?.group?.number)
      addLine(HEADING_HEIGHT, { heading: headingOf(row, row.group.size), rows: [] });
    const last = lines.at(-1);
    if (last && !last.heading && last.rows.length < columns) last.rows.push(row);
    else addLine(rowHeight, { rows: [row] });
  }
  return lines;
}

/** The number of the first line that passes a test which all later ones pass too. */
function firstThat(lines: Line[], test: (line: Line) => boolean): number {
  let [low, high] = [0, lines.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(lines[middle] as Line)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The lines that reach into the pixels between `from` and `to`. */
export const linesWithin = (lines: Line[], from: number, to: number) =>
  lines.slice(
    firstThat(lines, ({ bottom }) => bottom > from),
    firstThat(lines, ({ top }) => top >= to),
  );
