// Findings by kind. Each leads to its place.
import { html, nothing } from "lit";
import { type Finding, type FindingGroup, groupFindings, type Media } from "../../api/index.js";
import { withGlyphs } from "../../shared/petscii.js";
import { save } from "../../shared/save.js";
import { badge } from "../../shared/widgets.js";
import { type Choice, define, inputs, Part } from "../part.js";

const AT_A_TIME = 50;

class Findings extends Part {
  static override properties = inputs("media", "findings");
  declare media: Media;
  declare findings: Finding[];
  /** How many findings of each unfolded group are shown. */
  readonly #shown = new Map<string, number>();

  #showUpTo(title: string, count: number): void {
    this.#shown.set(title, count);
    this.requestUpdate();
  }

  #download({ track, sector }: Finding): void {
    const file = this.media.recoverable().find(({ start }) => start.track === track && start.sector === sector);
    if (file) save(file.fileName, file.bytes);
  }

  #line(finding: Finding): unknown {
    const { entry, track, sector, side } = finding;
    const message = withGlyphs(finding.message);
    const go = () => this.tell("choose", { entry, track, sector, side, reveal: true } satisfies Choice);
    const download = html`<button class="small" @click=${() => this.attempt(() => this.#download(finding))}>Download it</button>`;
    return html`<li>${(entry ?? track) === undefined ? message : html`<button class="link" @click=${go}>${message}</button>`}
      ${finding.code === "scratched-file" ? download : nothing}</li>`;
  }

  #group({ title, severity, findings }: FindingGroup): unknown {
    const heading = html`${badge(severity)}<strong>${title}</strong>`;
    if (findings.length === 1)
      return html`<li><div class="heading">${heading}</div><ul>${findings.map((one) => this.#line(one))}</ul></li>`;
    const shown = this.#shown.get(title) ?? 0;
    const more = html`<li><button class="small" @click=${() => this.#showUpTo(title, 4 * shown)}>Show more of the other ${findings.length - shown}</button></li>`;
    return html`<li><details @toggle=${() => this.#showUpTo(title, AT_A_TIME)}>
      <summary class="heading">${heading}<span class="tally">${findings.length}</span></summary>
      <ul>${findings.slice(0, shown).map((one) => this.#line(one))}${shown > 0 && shown < findings.length ? more : nothing}</ul>
    </details></li>`;
  }

  protected override template(): unknown {
    if (this.findings.length === 0) return html`<p class="muted">Nothing is wrong or unusual here.</p>`;
    return html`<ul class="findings" part="findings">${groupFindings(this.findings).map((group) => this.#group(group))}</ul>`;
  }
}

define("halftrack-findings", Findings);
