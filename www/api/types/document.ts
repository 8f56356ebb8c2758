/** A page of a geoWrite document. Its lengths are in 80ths of an inch, and its places count from its left edge. */
export interface Page {
  width: number;
  header: Paragraph[];
  /** Its first paragraph may have begun on the page before. */
  body: Paragraph[];
  footer: Paragraph[];
}

/** Text up to a return, or a picture. */
export interface Paragraph {
  left: number;
  right: number;
  /** Where its first line starts. */
  indent: number;
  tabs: number[];
  alignment: "left" | "centre" | "right" | "justified";
  /** How many half lines are left free between its lines: 0, 1 or 2. */
  spacing: number;
  runs: TextRun[];
  /** An index into the preview's `illustrations`. */
  picture?: number;
}

/** Text in one font and style. */
export interface TextRun {
  text: string;
  /** GEOS's number for the font. The system's font is 0. */
  font: number;
  /** In points. */
  size: number;
  styles: ("underline" | "bold" | "reverse" | "italic" | "outline" | "superscript" | "subscript")[];
}
