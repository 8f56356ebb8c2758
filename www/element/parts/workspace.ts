// One loaded medium on show. It turns what its parts ask for into changes of the selection, downloads and events.
import { html, nothing, type PropertyValues } from "lit";
import type { Entry, Output } from "../../api/index.js";
import { downloadOf, programToRun } from "../../shared/entries.js";
import { save } from "../../shared/save.js";
import { lossDialog } from "../../shared/widgets.js";
import { isWorthAsking } from "../../shared/words.js";
import { emit } from "../events.js";
import { type Choice, define, inputs, Part } from "../part.js";
import { type Level, SelectionState } from "../selection.js";
import type { Tab } from "../types.js";
import type { Views } from "../views.js";
import { header } from "./header.js";
import { panes } from "./panes.js";
import type { Scene } from "./scene.js";

class Workspace extends Part implements Scene {
  static override properties = inputs("root", "views", "file", "view", "run", "lowerCase", "rom", "ownsWheel", "held");
  declare root: Level;
  declare views: Views;
  declare file: string | undefined;
  declare view: Tab | undefined;
  declare run: boolean;
  declare lowerCase: boolean;
  declare rom: Uint8Array | undefined;
  declare ownsWheel: boolean;
  /** A download that waits for the user to accept its losses. */
  declare held: Output | undefined;
  declare selection: SelectionState;

  constructor() {
    super();
    const on = <T>(type: string, handle: (detail: T) => void) =>
      this.addEventListener(type, (event) => this.attempt(() => handle((event as CustomEvent<T>).detail)));
    on<Choice>("choose", (choice) => this.#choose(choice));
    on<Entry>("enter", (entry) => this.#changeLevel(() => this.selection.enter(entry)));
    on<Output>("deliver", (output) => this.#deliver(output));
    on("download", () => this.#download());
    on("start", () => this.#start());
  }

  showTab = (tab: Tab): void => this.#select(() => this.selection.showTab(tab));

  leaveTo = (depth: number): void => this.#changeLevel(() => this.selection.leaveTo(depth));

  #select(change: () => void): void {
    this.attempt(() => {
      change();
      this.requestUpdate();
      emit(this, "halftrack-select", this.selection.describe());
    });
  }

  /** The control that was used may be about to go, and would take the focus with it. */
  #focusSoon(selector: string, options?: FocusOptions): void {
    requestAnimationFrame(() => this.querySelector<HTMLElement>(selector)?.focus(options));
  }

  #choose(choice: Choice): void {
    this.#select(() => this.selection.choose(choice));
    if (choice.reveal) this.#focusSoon(choice.track === undefined ? ".detail" : "halftrack-picture canvas");
  }

  #changeLevel(change: () => void): void {
    this.#select(change);
    this.#focusSoon("[role=listbox]", { preventScroll: true });
  }

  #deliver(output: Output): void {
    if (isWorthAsking(output.losses)) this.held = output;
    else save(output.name, output.bytes);
  }

  #download(): void {
    const { media, entry } = this.selection;
    if (entry) this.#deliver(downloadOf(media, entry));
  }

  #start(): void {
    const { media } = this.selection;
    const entry = programToRun(media, this.selection.entry);
    const bytes = entry && media.read(entry, { salvage: true });
    emit(this, "halftrack-run", { ...media.launch(entry), media, entry, bytes });
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("root")) this.selection = new SelectionState(this.root);
    this.selection.views = this.views;
    if (changed.has("file")) this.selection.followFile(this.file);
    if (changed.has("view")) this.selection.showTab(this.view);
  }

  #confirmation({ name, bytes, losses }: Output): unknown {
    const close = () => (this.held = undefined);
    return lossDialog(name, losses, () => save(name, bytes), close);
  }

  protected override template(): unknown {
    return html`${header(this)} ${panes(this)} ${this.held ? this.#confirmation(this.held) : nothing}`;
  }
}

define("halftrack-workspace", Workspace);
