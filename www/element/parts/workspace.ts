// Everything shown of one loaded medium, and the one selection that drives it.
import { html, nothing, type PropertyValues } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Entry, Finding, Media, Output, Picture, Place } from "../../api/index.js";
import { save } from "../../shared/save.js";
import { badge, facts, lossDialog } from "../../shared/widgets.js";
import { baseName, count, entryCount, formatName, legibleName } from "../../shared/words.js";
import { type Choice, define, inputs, Part } from "../part.js";
import type { Run, Selection, Tab } from "../types.js";
import "./actions.js";
import { damageOf } from "./file.js";
import "./findings.js";
import "./listing.js";
import "./picture.js";
import "./sector.js";
import { TAB_NAMES, tabList } from "./tabs.js";

interface Level {
  name: string;
  media: Media;
}

class Workspace extends Part {
  static override properties = inputs(
    "root",
    "views",
    "file",
    "view",
    "run",
    "lowerCase",
    "rom",
    "sector",
    "target",
    "held",
    "inner",
  );
  declare root: Level;
  declare views: string | undefined;
  declare file: string | undefined;
  declare view: Tab | undefined;
  declare run: boolean;
  declare lowerCase: boolean;
  declare rom: Uint8Array | undefined;
  declare sector: Place | undefined;
  /** The place that a picture is to move to. */
  declare target: Choice | undefined;
  /** A download that waits for the user to accept its losses. */
  declare held: Output | undefined;
  /** The subdirectories and containers entered, each with the file chosen in it. */
  declare inner: (Level & { file?: string | undefined })[];
  readonly #findings = new WeakMap<Media, Finding[]>();

  constructor() {
    super();
    this.inner = [];
    const on = <T>(type: string, handle: (detail: T) => void) =>
      this.addEventListener(type, (event) => this.attempt(() => handle((event as CustomEvent<T>).detail)));
    on<Choice>("choose", (choice) => this.#choose(choice));
    on<Output>("deliver", (output) => this.#deliver(output));
    on("download", () => this.#download());
    on<Entry>("enter", (entry) =>
      this.#goTo([...this.inner, { name: legibleName(entry), media: this.#media.openEntry(entry) }]),
    );
    on("start", () => this.#start());
  }

  get #media(): Media {
    return (this.inner.at(-1) ?? this.root).media;
  }

  get #entry(): Entry | undefined {
    const { file } = this.inner.at(-1) ?? this;
    const { entries } = this.#media;
    const chosen = entries.find((entry) => entry.fileName === file);
    // With no picture to look at, a file is what there is to see.
    return chosen ?? (this.#media.pictures().length === 0 && this.#shows("preview") ? entries[0] : undefined);
  }

  #shows(view: string): boolean {
    const views = this.views?.split(/[\s,]+/).filter(Boolean) ?? [];
    return views.length === 0 || views.includes("all") || views.includes(view);
  }

  get #tabs(): Tab[] {
    const pictures = this.#media.pictures().filter((picture) => this.#shows("pictures") || this.#shows(picture));
    return [...pictures, ...(["findings", "details"] as const).filter((tab) => this.#shows(tab))];
  }

  get #hasPicture(): boolean {
    return this.#tabs.some((tab) => tab !== "findings" && tab !== "details");
  }

  get #tab(): Tab | undefined {
    const tabs = this.#tabs;
    return tabs.find((tab) => tab === this.view) ?? tabs[0];
  }

  #findingsOf(media: Media): Finding[] {
    const findings = this.#findings.get(media) ?? media.findings();
    this.#findings.set(media, findings);
    return findings;
  }

  #emit<T>(type: string, detail: T): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }

  #announce(): void {
    this.#emit<Selection>("halftrack-select", {
      media: this.#media,
      entry: this.#entry,
      sector: this.sector,
      view: this.#tab,
    });
  }

  #choose(choice: Choice): void {
    const { track, sector, reveal } = choice;
    this.sector = track === undefined || sector === undefined ? undefined : { track, sector };
    const index = choice.entry ?? (this.sector && this.#media.sector(this.sector.track, this.sector.sector).entry);
    (this.inner.at(-1) ?? this).file = this.#media.entries[index ?? -1]?.fileName;
    if (reveal && track !== undefined) {
      this.target = choice;
      this.view = this.#tabs.find((tab) => tab === (this.sector ? "disc" : "tracks")) ?? this.view;
    }
    if (reveal) {
      const place = () => this.querySelector<HTMLElement>(track === undefined ? ".detail" : "halftrack-picture canvas");
      // The control that was used may just have been hidden, and would take the focus with it.
      requestAnimationFrame(() => place()?.focus());
    }
    this.requestUpdate();
    this.#announce();
  }

  #showTab = (tab: Tab): void => {
    [this.view, this.target] = [tab, undefined];
    this.attempt(() => this.#announce());
  };

  #goTo(inner: Level[]): void {
    for (const left of this.inner.slice(inner.length)) left.media.free();
    [this.inner, this.sector, this.target] = [inner, undefined, undefined];
    requestAnimationFrame(() => this.querySelector<HTMLElement>("[role=listbox]")?.focus({ preventScroll: true }));
    this.#announce();
  }

  #deliver(output: Output): void {
    if (output.losses.length > 0) this.held = output;
    else save(output.name, output.bytes);
  }

  #download(): void {
    const [media, entry] = [this.#media, this.#entry];
    if (!entry) return;
    this.#deliver({
      name: entry.fileName,
      bytes: media.read(entry, { salvage: true }),
      losses: damageOf(media, entry),
    });
  }

  #start(): void {
    const media = this.#media;
    const isProgram = (entry?: Entry) => entry?.type === "PRG" && !entry.separator;
    const entry = isProgram(this.#entry) ? this.#entry : media.entries.find(isProgram);
    this.#emit<Run>("halftrack-run", {
      ...media.launch(entry),
      entry,
      bytes: entry && media.read(entry, { salvage: true }),
    });
  }

  protected override willUpdate(changed: PropertyValues): void {
    // The host, or Back, chose another file.
    if (changed.has("file") && !changed.has("sector")) this.sector = undefined;
  }

  #title(media: Media): unknown {
    const name = ({ name }: Level) => baseName(name) || this.root.media.label || "Untitled";
    const levels = [this.root, ...this.inner];
    const back = (level: Level, depth: number) =>
      html`<button class="link" @click=${() => this.attempt(() => this.#goTo(this.inner.slice(0, depth)))}>${name(level)}</button> <span class="muted">/</span> `;
    const problems = this.#findingsOf(media).filter(({ severity }) => severity !== "info");
    const kinds = new Set(problems.map(({ title }) => title)).size;
    const disk = media.details().find(({ label }) => label === "Disk")?.value;
    const summary = [formatName(media.format), disk, entryCount(media.entries.length, media.format)];
    const warnings = this.#shows("findings")
      ? html`<button class="link" @click=${() => this.#showTab("findings")}>${count(kinds, "warning")}</button>`
      : count(kinds, "warning");
    return html`<div class="title">
      <h2>${levels.slice(0, -1).map(back)}${name(levels.at(-1) as Level)}</h2>
      <p class="muted">${summary.filter(Boolean).join(" · ")}${kinds > 0 ? html` · ${warnings}` : nothing}</p>
    </div>`;
  }

  #header(media: Media): unknown {
    const [hasTitle, hasActions] = [this.#shows("title"), this.#shows("actions")];
    if (!hasTitle && !hasActions && !this.run) return nothing;
    const verdict = hasTitle && media.sides > 0 ? media.verdict() : undefined;
    const isWhole = verdict?.enough && !this.#findingsOf(media).some(({ code }) => code === "cut-short");
    const mark = isWhole ? html`<span class="badge good" aria-hidden="true">✓</span>` : badge("warning");
    return html`<div class="header" part="header">
      ${hasTitle ? this.#title(media) : nothing}
      <halftrack-actions class="row" part="actions" .media=${media} .run=${this.run} .downloads=${hasActions}></halftrack-actions>
      ${verdict ? html`<p class="verdict" part="verdict">${mark}${verdict.sentence}</p>` : nothing}
    </div>`;
  }

  #side(media: Media, tab: Tab): unknown {
    const findings = this.#shows("findings") ? this.#findingsOf(media) : [];
    const picture = html`<halftrack-picture .media=${media} .picture=${tab as Picture} .name=${baseName((this.inner.at(-1) ?? this.root).name)}
      .entry=${this.#entry?.index} .sector=${this.sector} .target=${this.target}></halftrack-picture>`;
    const kinds = new Set(findings.map(({ title }) => title)).size;
    return html`<div class="side pane" part="pane">
      ${tabList(this.#tabs, tab, kinds, this.#showTab)}
      <div class="panel" role=${this.#tabs.length > 1 ? "tabpanel" : "group"} aria-label=${TAB_NAMES[tab]}>
        ${tab === "details" ? html`<div class="padded">${facts(media.details(), "table")}</div>` : tab === "findings" ? nothing : picture}
        <halftrack-findings class="padded" ?hidden=${tab !== "findings"} .media=${media} .findings=${findings}></halftrack-findings>
      </div>
    </div>`;
  }

  #detail(media: Media, entry: Entry | undefined): unknown {
    const hint =
      media.sides > 0 && this.#hasPicture
        ? "Choose a file in the listing, or a sector in a picture, to look inside it."
        : "Choose an entry in the listing to look inside it.";
    const file = html`<halftrack-file .media=${media} .entry=${entry} .rom=${this.rom} .downloads=${this.#shows("actions")}></halftrack-file>`;
    const sector = html`<halftrack-sector .media=${media} .place=${this.sector} .rom=${this.rom} .lowerCase=${this.lowerCase}></halftrack-sector>`;
    return html`<div class="detail pane padded" part="pane preview" tabindex="-1">
      ${this.sector ? sector : entry ? keyed(entry, file) : html`<p class="muted">${hint}</p>`}
    </div>`;
  }

  protected override template(): unknown {
    const [media, entry, tab, held] = [this.#media, this.#entry, this.#tab, this.held];
    const hasPreview = this.#shows("preview");
    const shape =
      !this.#shows("listing") || !(tab || hasPreview)
        ? "single"
        : this.#hasPicture || !hasPreview
          ? "pictured"
          : "flat";
    // Only in the flat shape is the preview's own button next to the listing.
    const listing = html`<halftrack-listing class="listing" part="listing" .media=${media} .chosen=${entry?.index} .rom=${this.rom}
      .lowerCase=${this.lowerCase} .hasTools=${this.#shows("actions")} .hasDownload=${shape !== "flat"}></halftrack-listing>`;
    const body = html`<div class="body ${shape}">
      ${this.#shows("listing") ? listing : nothing} ${tab ? this.#side(media, tab) : nothing} ${hasPreview ? this.#detail(media, entry) : nothing}
    </div>`;
    return html`${this.#header(media)} ${keyed(media, body)}
      ${
        held
          ? lossDialog(
              held.name,
              held.losses,
              () => save(held.name, held.bytes),
              () => (this.held = undefined),
            )
          : nothing
      }`;
  }
}

define("halftrack-workspace", Workspace);
