// The title line, the buttons and the verdict.
import { html, nothing } from "lit";
import type { TapeInfo } from "../../api/index.js";
import { entryCount, formatName } from "../../shared/formats.js";
import { badge } from "../../shared/widgets.js";
import { baseName, count, warningKinds } from "../../shared/words.js";
import type { Level } from "../selection.js";
import "./actions.js";
import type { Scene } from "./scene.js";

const MOST_LOADERS = 4;

function path({ selection, leaveTo }: Scene): unknown {
  const nameOf = ({ name }: Level) => baseName(name) || selection.root.media.label || "Untitled";
  const back = (level: Level, depth: number) =>
    html`<button class="link" @click=${() => leaveTo(depth)}>${nameOf(level)}</button> <span class="muted">/</span> `;
  return html`${selection.levels.slice(0, -1).map(back)}${nameOf(selection.level)}`;
}

function warnings({ selection, showTab }: Scene): unknown {
  const kinds = warningKinds(selection.findings);
  if (kinds === 0) return nothing;
  const text = count(kinds, "warning");
  if (!selection.views.has("findings")) return ` · ${text}`;
  return html` · <button class="link" @click=${() => showTab("findings")}>${text}</button>`;
}

/** Nearly every turbo tape begins in the ROM's format, so that is named only where it is alone. */
function aboutTape({ machine, loaders, unread }: TapeInfo): string[] {
  const turbo = loaders.filter((loader) => loader !== "ROM");
  const named = turbo.length > MOST_LOADERS ? [count(turbo.length, "loader")] : turbo;
  const share = Math.round(unread * 100);
  return [machine, named.join(", ") || (loaders.length > 0 ? "ROM loader" : ""), share ? `${share}% not read` : ""];
}

function title(scene: Scene): unknown {
  const { media } = scene.selection;
  const { geometry, tape } = media;
  const disk = geometry && `${geometry.drive}, ${count(geometry.tracks, "track")}`;
  const summary = [
    formatName(media.format),
    disk,
    ...(tape ? aboutTape(tape) : []),
    entryCount(media.entries.length, media.format),
  ];
  return html`<div class="title">
    <h2>${path(scene)}</h2>
    <p class="muted">${summary.filter(Boolean).join(" · ")}${warnings(scene)}</p>
  </div>`;
}

function verdict({ selection: { media } }: Scene): unknown {
  if (!media.geometry) return nothing;
  const { enough, sentence, cutShort, dump } = media.verdict();
  // That a sector image is enough for itself is no news.
  if (!media.geometry.raw && !cutShort) return nothing;
  const isGood = enough && !cutShort && dump?.good !== false;
  const mark = isGood ? html`<span class="badge good" aria-hidden="true">✓</span>` : badge("warning");
  // Until a dump is good, what it would lose in a D64 is beside the point.
  const words = dump?.good === false ? [dump.sentence] : [dump?.sentence, sentence];
  return html`<p class="verdict" part="verdict">${mark}${words.filter(Boolean).join(" ")}</p>`;
}

export function header(scene: Scene): unknown {
  const { media, views } = scene.selection;
  const [hasTitle, hasActions] = [views.has("title"), views.has("actions")];
  if (!hasTitle && !hasActions && !scene.run) return nothing;
  return html`<div class="header" part="header">
    ${hasTitle ? title(scene) : nothing}
    <halftrack-actions class="row" part="actions" .media=${media} .run=${scene.run} .downloads=${hasActions}></halftrack-actions>
    ${hasTitle ? verdict(scene) : nothing}
  </div>`;
}
