import * as core from "../generated/halftrack.js";
import { asByte, asInteger, asIterable, asObject, asOptions, asSmallBytes, optional } from "./check.js";
import { call } from "./runtime.js";
import type { Finding, FindingGroup } from "./types/files.js";
import type { Pixels, Screen } from "./types/pictures.js";
import { clamped } from "./view.js";

/**
 * Draws a screen at 8 by 8 pixels to a cell, up to 1024 cells each way, in our own glyphs or those of a 4 KB
 * `characterRom`. With `transparent`, the background is left out.
 */
export function renderScreen(
  screen: Screen,
  options?: { characterRom?: Uint8Array | ArrayBuffer | undefined; transparent?: boolean },
): Pixels {
  const { columns, codes, colours, background, lowerCase } = asObject(screen, "The screen");
  const { characterRom, transparent } = asOptions(options);
  const draw = () =>
    core.renderScreen(
      asInteger(columns, "The screen's columns"),
      asSmallBytes(codes, "The screen's codes"),
      asSmallBytes(colours, "The screen's colours"),
      asByte(background, "The screen's background"),
      Boolean(lowerCase),
      optional(characterRom, asSmallBytes, "The character ROM"),
      Boolean(transparent),
    );
  return clamped(call(draw));
}

const GRAVITY = { error: 0, warning: 1, info: 2 };

/** Findings or losses by kind, the gravest first, so that 682 alike can be one line. A protection takes in what it explains. */
export function groupFindings(findings: Iterable<Finding>): FindingGroup[] {
  const groups = new Map<string, FindingGroup>();
  for (const finding of asIterable(findings, "The findings")) {
    const { title, severity, code, protection } = asObject(finding, "Each finding");
    const group = groups.get(protection ?? title) ?? { title, severity, findings: [] };
    groups.set(protection ?? title, group);
    if (code === "protection") {
      Object.assign(group, { title: `${title}: ${protection}`, severity });
      group.findings.unshift(finding);
    } else group.findings.push(finding);
  }
  return [...groups.values()].sort((a, b) => GRAVITY[a.severity] - GRAVITY[b.severity]);
}
