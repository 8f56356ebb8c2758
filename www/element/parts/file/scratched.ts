// A scratched file that is still whole.
import { html, nothing } from "lit";
import type { Recovered } from "../../../api/index.js";
import { save } from "../../../shared/save.js";
import { count, legibleName } from "../../../shared/words.js";
import type { Step } from "../../editing/draft.js";
import { define, inputs, Part } from "../../part.js";

class Scratched extends Part {
  static override properties = inputs("file", "downloads", "recovers");
  declare file: Recovered;
  declare downloads: boolean;
  declare recovers: boolean | undefined;

  protected override template(): unknown {
    const { fileName, bytes, start } = this.file;
    const recover: Step = { title: "recover", run: (media) => media.recover({ start }).index };
    return html`<div class="row">
        <h3 class="grow">${legibleName(this.file) || "No name"} <span class="muted">scratched</span></h3>
        ${this.downloads ? html`<button part="button" @click=${() => save(fileName, bytes)}>Download ${fileName}</button>` : nothing}
        ${this.recovers ? html`<button class="primary" @click=${() => this.tell("edit", recover)}>Recover</button>` : nothing}
      </div>
      <p class="muted">Nothing has overwritten its ${count(bytes.length, "byte")}, which start in sector ${start.track}/${start.sector}.</p>`;
  }
}

define("halftrack-scratched", Scratched);
