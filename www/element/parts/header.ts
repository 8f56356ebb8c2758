// The title line, the buttons and the verdict.
import { html, nothing } from "lit";
import { formatName } from "../../shared/formats.js";
import { titleOf } from "../../shared/titles.js";
import { badge } from "../../shared/widgets.js";
import { count, warningKinds } from "../../shared/words.js";
import type { Level } from "../selection.js";
import "./actions.js";
import type { Context } from "./context.js";

function path({ selection, leaveTo }: Context): unknown {
  const nameOf = ({ name }: Level) => titleOf(name) || selection.root.media.readableLabel || "Untitled";
  const back = (level: Level, depth: number) =>
    html`<button class="link" @click=${() => leaveTo(depth)}>${nameOf(level)}</button> <span class="muted">/</span> `;
  return html`${selection.levels.slice(0, -1).map(back)}${nameOf(selection.level)}`;
}

/** The Findings tab has the count. Without that tab, this is the only sign of trouble. */
function warnings({ selection }: Context): string | false {
  const kinds = selection.views.has("findings") ? 0 : warningKinds(selection.findings);
  return kinds > 0 && count(kinds, "warning");
}

function changesOf({ editor }: Context): "saved" | "unsaved" | undefined {
  if (editor?.draft.isUnsaved) return "unsaved";
  return editor && (editor.draft.isChanged || editor.draft.origin !== "file") ? "saved" : undefined;
}

function title(context: Context): unknown {
  const { media, cache } = context.selection;
  const summary = [formatName(media.format), cache.outline.phrase, warnings(context)];
  const changes = changesOf(context);
  const isUntouchedNew = context.editor?.draft.origin === "new" && !context.editor.draft.isChanged;
  const words = `${isUntouchedNew ? "New" : "Changed"}${changes === "saved" ? " and saved" : ", not saved"}`;
  const mark = html`<span class="changes ${changes}" part="changes">${words}</span>`;
  return html`<div class="title">
    <h2>${path(context)}</h2>
    <p class="muted">${summary.filter(Boolean).join(" · ")} ${changes ? mark : nothing}</p>
  </div>`;
}

function verdict({ selection: { media } }: Context): unknown {
  if (!media.geometry) return nothing;
  const { enough, sentence, cutShort, dump } = media.verdict();
  // The verdict says whether a D64 is enough, which nobody asks of an image that has only sectors.
  if (!media.geometry.raw && !cutShort) return nothing;
  const isGood = enough && !cutShort && dump?.good !== false;
  const mark = isGood ? html`<span class="badge good" aria-hidden="true">✓</span>` : badge("warning");
  // Until a dump is good, what it would lose in a D64 is beside the point.
  const words = dump?.good === false ? [dump.sentence] : [dump?.sentence, sentence];
  return html`<p class="verdict" part="verdict">${mark}${words.filter(Boolean).join(" ")}</p>`;
}

export function header(context: Context): unknown {
  const { cache, loneFile, views } = context.selection;
  const [hasTitle, hasActions] = [views.has("title"), views.has("actions")];
  if (!hasTitle && !hasActions && !context.run && !context.editor) return nothing;
  return html`<div class="header" part="header">
    ${hasTitle ? title(context) : nothing}
    <halftrack-actions class="row" part="actions" .cache=${cache} .loneFile=${loneFile} .run=${context.run}
      .downloads=${hasActions} .changes=${changesOf(context)} .hostHasMainButton=${context.page?.hasMainButton}></halftrack-actions>
    ${hasTitle ? verdict(context) : nothing}
  </div>`;
}
