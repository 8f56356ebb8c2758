// The three panes and their arrangement: the listing, the tabs beside it, and the inside of what is chosen.
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { groupFindings, type Picture } from "../../api/index.js";
import { facts } from "../../shared/widgets.js";
import { baseName } from "../../shared/words.js";
import type { SelectionState } from "../selection.js";
import type { Tab } from "../types.js";
import { isPicture, TAB_NAMES } from "../views.js";
import "./file.js";
import "./findings.js";
import "./listing.js";
import "./picture.js";
import type { Scene } from "./scene.js";
import "./sector.js";
import { tabList } from "./tabs.js";

/** One column; the listing beside a picture; or the listing beside the chosen file. */
type Shape = "single" | "pictured" | "flat";

function shapeOf({ views, tab, hasPicture }: SelectionState): Shape {
  const hasPreview = views.has("preview");
  if (!views.has("listing") || !(tab || hasPreview)) return "single";
  return hasPicture || !hasPreview ? "pictured" : "flat";
}

function listing({ selection: { media, entry, views }, rom, lowerCase }: Scene, shape: Shape): unknown {
  // Only in the flat shape is the preview's own button next to the listing.
  return html`<halftrack-listing class="listing" part="listing" .media=${media} .chosen=${entry?.index} .rom=${rom}
    .lowerCase=${lowerCase} .hasTools=${views.has("actions")} .hasDownload=${shape !== "flat"}></halftrack-listing>`;
}

function picture({ selection, ownsWheel }: Scene, picture: Picture): unknown {
  const { media, level, entry, sector, target } = selection;
  return html`<halftrack-picture .media=${media} .picture=${picture} .name=${baseName(level.name)} .entry=${entry?.index}
    .sector=${sector} .target=${target} .ownsWheel=${ownsWheel}></halftrack-picture>`;
}

function side(scene: Scene, tab: Tab): unknown {
  const { media, tabs, views } = scene.selection;
  const findings = views.has("findings") ? scene.selection.findings : [];
  return html`<div class="side pane" part="pane">
    ${tabList(tabs, tab, groupFindings(findings).length, scene.showTab)}
    <div class="panel" role=${tabs.length > 1 ? "tabpanel" : "group"} aria-label=${TAB_NAMES[tab]}>
      ${isPicture(tab) ? picture(scene, tab) : nothing}
      ${tab === "details" ? html`<div class="padded">${facts(media.details(), "table")}</div>` : nothing}
      <halftrack-findings class="padded" ?hidden=${tab !== "findings"} .media=${media} .findings=${findings}></halftrack-findings>
    </div>
  </div>`;
}

function inside({ selection, rom, lowerCase }: Scene): unknown {
  const { media, entry, sector, views } = selection;
  if (sector) {
    return html`<halftrack-sector .media=${media} .place=${sector} .rom=${rom} .lowerCase=${lowerCase}></halftrack-sector>`;
  }
  if (entry) {
    const file = html`<halftrack-file .media=${media} .entry=${entry} .rom=${rom} .downloads=${views.has("actions")}></halftrack-file>`;
    return keyed(entry, file);
  }
  const hasSectors = media.sides > 0 && selection.hasPicture;
  const what = hasSectors ? "a file in the listing, or a sector in a picture," : "an entry in the listing";
  return html`<p class="muted">Choose ${what} to look inside it.</p>`;
}

export function panes(scene: Scene): unknown {
  const { media, views, tab } = scene.selection;
  const shape = shapeOf(scene.selection);
  const detail = () => html`<div class="detail pane padded" part="pane preview" tabindex="-1">${inside(scene)}</div>`;
  const body = html`<div class="body ${shape}">
    ${views.has("listing") ? listing(scene, shape) : nothing}
    ${tab ? side(scene, tab) : nothing}
    ${views.has("preview") ? detail() : nothing}
  </div>`;
  return keyed(media, body);
}
