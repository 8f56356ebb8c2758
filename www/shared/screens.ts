import type { Screen } from "../api/index.js";

/** Some rows of a screen. */
export function rowsOf(screen: Screen, from: number, count: number): Screen {
  const cells = (bytes: Screen["codes"]) => bytes.subarray(from * screen.columns, (from + count) * screen.columns);
  return {
    ...screen,
    codes: cells(screen.codes),
    colours: cells(screen.colours),
    lines: screen.lines.slice(from, from + count),
  };
}
