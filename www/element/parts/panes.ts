// The panes and their arrangement: the listing, the tabs beside it, and the chosen sector.
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Picture, Place } from "../../api/index.js";
import { titleOf } from "../../shared/titles.js";
import { facts } from "../../shared/widgets.js";
import type { Tab } from "../types.js";
import { isPicture, TAB_NAMES } from "../views.js";
import "./edit/edit-bar.js";
import "./file/file.js";
import "./findings.js";
import "./file/gallery.js";
import "./listing/listing.js";
import "./file/locator.js";
import "./picture/picture.js";
import type { Context } from "./context.js";
import "./file/scratched.js";
import "./sector/sector.js";
import { tabList } from "./tabs.js";

function directory({ selection, editor, page, rom, lowerCase }: Context, tab: Tab | undefined): unknown {
  const { cache, entry, entries, scratched, views, levels } = selection;
  // The File tab has a button of its own, but only for one file.
  const hasDownload = views.has("actions") && (tab !== "file" || entries.length > 1);
  const hasBar = editor && (editor.edits.length > 0 || levels.length > 1);
  return html`<div class="directory">
    ${hasBar ? html`<halftrack-edit-bar class="row" .editor=${editor} .drawn=${{}}></halftrack-edit-bar>` : nothing}
    <halftrack-listing class="listing" part="listing" .cache=${cache} .chosen=${scratched ?? entry?.index} .rom=${rom}
      .lowerCase=${lowerCase} .hasTools=${views.has("actions") || editor !== undefined} .hasDownload=${hasDownload}
      .allChosen=${new Set(entries.map(({ index }) => index))} .editor=${editor} .openAsMedia=${page?.open}
      .keepsTab=${tab !== undefined && isPicture(tab) && entry !== undefined}></halftrack-listing>
  </div>`;
}

function picture({ selection, page }: Context, picture: Picture): unknown {
  const { media, level, entry, sector, target } = selection;
  return html`<halftrack-picture .media=${media} .revision=${media.revision} .picture=${picture} .name=${titleOf(level.name)} .entry=${entry?.index}
    .sector=${sector} .target=${target} .ownsWheel=${page !== undefined}></halftrack-picture>`;
}

function file({ selection, editor, rom, showTab }: Context): unknown {
  const { media, cache, entry, scratched, views, tabs, loneFile } = selection;
  const downloads = views.has("actions");
  if (scratched) {
    return html`<halftrack-scratched .file=${scratched} .downloads=${downloads} .recovers=${editor?.can("directory")}></halftrack-scratched>`;
  }
  if (!entry) return html`<p class="muted">Choose an entry in the listing to look inside it.</p>`;
  const locator =
    tabs.includes("disc") && !entry.separator
      ? html`<halftrack-locator .media=${media} .entry=${entry} @click=${() => showTab("disc")}></halftrack-locator>`
      : nothing;
  const view = html`<halftrack-file .cache=${cache} .entry=${entry} .isArt=${cache.outline.art[entry.index]} .rom=${rom}
    .downloads=${downloads && !loneFile} .locator=${locator} .savesText=${downloads}
    .editsText=${editor?.can("rename") || editor?.can("text")}></halftrack-file>`;
  return keyed(entry, view);
}

function side(context: Context, tab: Tab): unknown {
  const { media, cache, level, tabs, views } = context.selection;
  const findings = views.has("findings") ? context.selection.findings : [];
  const keepTab = { handleEvent: () => context.selection.keepTab(), passive: true };
  return html`<div class="side pane" part="pane" @pointerdown=${keepTab} @wheel=${keepTab} @focusin=${keepTab}>
    ${tabList(tabs, tab, findings, context.showTab)}
    <div class="panel" role=${tabs.length > 1 ? "tabpanel" : "group"} aria-label=${TAB_NAMES[tab]} tabindex=${tab === "details" ? 0 : -1}>
      ${tab === "file" ? html`<div class="detail padded" part="preview">${file(context)}</div>` : nothing}
      ${tab === "gallery" ? html`<halftrack-gallery class="padded" .cache=${cache} .hasTitle=${cache.hasTitle} .name=${titleOf(level.name)}></halftrack-gallery>` : nothing}
      ${isPicture(tab) ? picture(context, tab) : nothing}
      ${tab === "details" ? html`<div class="padded">${facts(media.details(), "table")}</div>` : nothing}
      <halftrack-findings class="padded" ?hidden=${tab !== "findings"} .media=${media} .findings=${findings}></halftrack-findings>
    </div>
  </div>`;
}

function inspector({ selection, editor, rom, lowerCase }: Context, place: Place): unknown {
  return html`<div class="sector pane padded" part="pane preview"><halftrack-sector .cache=${selection.cache} .place=${place}
    .rom=${rom} .lowerCase=${lowerCase} .writes=${editor?.can("sector")}></halftrack-sector></div>`;
}

export function panes(context: Context): unknown {
  const { media, views, tab, sector } = context.selection;
  const shape = [
    views.has("listing") && tab ? "split" : "single",
    media.geometry ? "disk" : media.entries.length === 1 && "lone",
    tab && isPicture(tab) && "pictured",
    tab === "file" && "filed",
  ];
  const body = html`<div class="body ${shape.filter(Boolean).join(" ")}">
    ${views.has("listing") ? directory(context, tab) : nothing}
    ${tab ? side(context, tab) : nothing}
    ${sector && views.has("preview") ? inspector(context, sector) : nothing}
  </div>`;
  return keyed(media, body);
}
