// The menus and buttons above the listing.
import { html, nothing } from "lit";
import { menu } from "../../../shared/widgets.js";
import { type Command, type Commands, commandsOf, shortKeys } from "../../editing/commands.js";
import type { Editor } from "../../editing/editor.js";
import { type Choice, define, inputs, Part } from "../../part.js";

const ICONS = {
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  undo: "M3 6h6.5a3.5 3.5 0 0 1 0 7H6M6 3 3 6l3 3",
  redo: "M13 6H6.5a3.5 3.5 0 0 0 0 7H10M10 3l3 3-3 3",
};

class EditBar extends Part {
  static override properties = inputs("editor", "drawn");
  declare editor: Editor;
  /** New with each drawing of the workspace, since any choice or change can alter what is on offer. */
  declare drawn: object;

  #item(command: Command): unknown {
    const { label, keys, isOffered, run } = command;
    if (!isOffered) return nothing;
    return html`<button ?disabled=${!run} aria-keyshortcuts=${keys?.join(" ") || nothing} @click=${() => run && this.attempt(run)}>
      <span class="grow">${label}</span><kbd aria-hidden="true">${shortKeys(command)}</kbd></button>`;
  }

  /** It keeps the focus when it can do no more, which a disabled button would not. */
  #icon(commands: Commands, name: keyof typeof ICONS, about = ""): unknown {
    const { label, keys, isOffered, run } = commands[name];
    if (!isOffered) return nothing;
    return html`<button class="small icon" aria-label=${label} title="${label} ${about} (${shortKeys(commands[name])})"
      aria-disabled=${!run} aria-keyshortcuts=${keys?.join(" ")} @click=${() => run && this.attempt(run)}>
      <svg viewBox="0 0 16 16" aria-hidden="true"><path d=${ICONS[name]}/></svg></button>`;
  }

  #onPicked(event: Event): void {
    const input = event.target as HTMLInputElement;
    this.editor.addFiles([...(input.files ?? [])]).catch((error) => this.tell("fault", error));
    input.value = "";
  }

  #addMenu({ art, paste }: Commands): unknown {
    if (!this.editor.can("add")) return nothing;
    const items = html`<button @click=${() => this.querySelector("input")?.click()}>Files…</button>${this.#item(art)}${this.#item(paste)}`;
    return html`${menu("Add", items, "small")}<input type="file" multiple hidden @change=${this.#onPicked}>`;
  }

  #showSector(): void {
    const { media, entry, sector } = this.editor.selection;
    const place = sector ?? (entry && media.sectorsOf(entry)[0]) ?? { track: 1, sector: 0 };
    this.tell("choose", { ...place, inspects: true } satisfies Choice);
  }

  #editMenu({ rename, copy, lock, remove, selectAll, types, title, sort, validate }: Commands): unknown {
    const type = ({ label, run }: Command) =>
      html`<button class="small" ?disabled=${!run} @click=${() => run && this.attempt(run)}>${label}</button>`;
    const sector = { label: "Sector bytes", isOffered: this.editor.can("sector"), run: () => this.#showSector() };
    const whole = [title, sort, validate, sector].filter(({ isOffered }) => isOffered);
    const items = html`${[rename, copy, lock, remove, selectAll].map((command) => this.#item(command))}
      ${types[0]?.isOffered ? html`<div class="row types" role="group" aria-label="Change the type">Type ${types.map(type)}</div>` : nothing}
      ${whole.length > 0 ? html`<hr>` : nothing}${whole.map((command) => this.#item(command))}`;
    return menu("Edit", items, "small");
  }

  /** Says why the menus offer so little. */
  #protection({ unprotect: { label, run } }: Commands): unknown {
    if (!run) return nothing;
    const lift = () => {
      this.attempt(run);
      // The button is about to go, and the focus would go with it.
      this.querySelector("summary")?.focus();
    };
    return html`<div class="row protection" role="note">
      <span class="grow">This disk is soft write protected: its header names another DOS version, so a drive will not change its files.</span>
      <button class="small" @click=${lift}>${label}</button></div>`;
  }

  protected override template(): unknown {
    const [commands, { toUndo, toRedo }] = [commandsOf(this.editor), this.editor.draft];
    return html`${this.#addMenu(commands)}${this.#editMenu(commands)}${this.#icon(commands, "up")}${this.#icon(commands, "down")}
      <span class="grow"></span>${this.#icon(commands, "undo", toUndo?.title)}${this.#icon(commands, "redo", toRedo?.title)}
      ${this.#protection(commands)}`;
  }
}

define("halftrack-edit-bar", EditBar);
