// One loaded medium on show. It turns what its parts ask for into changes of the selection, downloads and events.
import { html, nothing, type PropertyValues } from "lit";
import type { Entry, Output } from "../../api/index.js";
import { type Download, downloadOf, programToRun, zipOfEntries } from "../../shared/entries.js";
import { save } from "../../shared/save.js";
import { lossDialog } from "../../shared/widgets.js";
import { baseName, isWorthAsking } from "../../shared/words.js";
import { commandsOf, isForOthers, keysOf } from "../editing/commands.js";
import type { Step } from "../editing/draft.js";
import { Editor, type EditorHost } from "../editing/editor.js";
import { emit } from "../events.js";
import type { PageOptions } from "../page-options.js";
import { type Choice, define, focusDirectory, inputs, Part } from "../part.js";
import { SelectionState } from "../selection.js";
import type { Loaded } from "../source.js";
import type { Tab } from "../types.js";
import type { Views } from "../views.js";
import type { Context } from "./context.js";
import { editDialog } from "./edit/dialogs.js";
import { header } from "./header.js";
import { keysDialog } from "./keys.js";
import { panes } from "./panes.js";
import "./run/player.js";
import type { PlayerBar, Track } from "./run/player.js";
import { TitleSearch } from "./run/title-search.js";

/** A download that waits for the user to accept its losses. */
interface PendingDownload extends Download {
  onSaved: (() => void) | undefined;
}

class Workspace extends Part implements Context, EditorHost {
  static override properties = inputs(
    ...[
      "root",
      "views",
      "file",
      "view",
      "run",
      "lowerCase",
      "rom",
      "editable",
      "page",
      "pendingDownload",
      "announcement",
      "showsKeys",
    ],
  );
  declare root: Loaded;
  declare views: Views;
  declare file: string | undefined;
  declare view: Tab | undefined;
  declare run: boolean;
  declare lowerCase: boolean;
  declare rom: Uint8Array | undefined;
  declare editable: boolean;
  declare page: PageOptions | undefined;
  declare pendingDownload: PendingDownload | undefined;
  declare announcement: string | undefined;
  declare showsKeys: boolean | undefined;
  declare selection: SelectionState;
  declare editor: Editor | undefined;

  constructor() {
    super();
    this.addController(new TitleSearch(this));
    const on = <T>(type: string, handle: (detail: T) => void) =>
      this.addEventListener(type, (event) => this.attempt(() => handle((event as CustomEvent<T>).detail)));
    on<Choice>("choose", (choice) => this.#choose(choice));
    on<Entry>("enter", (entry) => this.#changeLevel(() => this.selection.enter(entry)));
    on<Output>("deliver", (output) => this.#deliver(output));
    on<Step>("edit", (step) => this.editor?.apply(step));
    on<"all chosen" | null>("download", (what) => this.#download(what === "all chosen"));
    on<Track>("play", (track) => this.querySelector<PlayerBar>("halftrack-player")?.play(track));
    on("start", () => this.#start());
    on("save", () => this.#save());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("keydown", this.#onKey);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("keydown", this.#onKey);
  }

  showTab = (tab: Tab): void => this.#select(() => this.selection.openTab(tab));

  leaveTo = (depth: number): void => this.#changeLevel(() => this.selection.leaveTo(depth));

  request(type: "download" | "enter" | "choose" | "fault", detail?: unknown): void {
    this.tell(type, detail);
  }

  announce(announcement: string): void {
    this.announcement = announcement;
    this.requestUpdate();
  }

  onEdit(): void {
    this.#tellOfChange();
    this.#select(() => {});
    // The control that made the change may have gone with it.
    requestAnimationFrame(() => document.activeElement === document.body && focusDirectory(this));
  }

  #tellOfChange(): void {
    this.requestUpdate();
    emit(this, "halftrack-change", { media: this.root.media, unsaved: this.root.draft.isUnsaved });
  }

  /** On our own page, the keys with Control work wherever the focus is. */
  readonly #onKey = (event: KeyboardEvent): void => {
    const [{ editor }, keys] = [this, keysOf(event)];
    const isOurs = event.composedPath().includes(this) || (this.page && keys.startsWith("Control+"));
    if (!isOurs || event.defaultPrevented || isForOthers(event)) return;
    // Our own page lists these keys with its own.
    if (event.key === "?" && !this.page) this.showsKeys = true;
    if (!editor) return;
    this.attempt(() => {
      const commands = Object.values(commandsOf(editor)).flat();
      const isSave = keys === "Control+S" && (editor.draft.isChanged || editor.draft.isUnsaved);
      const run = isSave ? () => this.#save() : commands.find((command) => command.keys?.includes(keys))?.run;
      if (run) event.preventDefault();
      run?.();
    });
  };

  #select(change: () => void): void {
    this.attempt(() => {
      change();
      this.requestUpdate();
      emit(this, "halftrack-select", this.selection.describe());
    });
  }

  #choose(choice: Choice): void {
    const leavesTab = choice.reveal || (choice.opens && this.querySelector(".panel:focus-within"));
    this.#select(() => this.selection.choose(choice));
    requestAnimationFrame(() => {
      // The control that was used is about to go, and would take the focus with it.
      const next = choice.track === undefined ? ".panel" : "halftrack-picture canvas";
      if (leavesTab) this.querySelector<HTMLElement>(next)?.focus();
      if (choice.inspects) this.querySelector<HTMLElement>(".sector .code")?.focus();
      if (choice.opens) this.#bringFileIntoView();
    });
  }

  /** In one column the file lies under the listing, and may be off the screen. */
  #bringFileIntoView(): void {
    const [directory, side] = [this.querySelector<HTMLElement>(".directory"), this.querySelector<HTMLElement>(".side")];
    if (!directory || !side || side.offsetLeft !== directory.offsetLeft) return;
    if (side.getBoundingClientRect().bottom > innerHeight) side.parentElement?.scrollIntoView({ block: "nearest" });
  }

  #changeLevel(change: () => void): void {
    this.#select(() => {
      change();
      this.page?.onPath(this.selection.path);
    });
    requestAnimationFrame(() => focusDirectory(this));
  }

  #deliver(output: Download, onSaved?: () => void): void {
    if (isWorthAsking(output.losses)) this.pendingDownload = { ...output, onSaved };
    else this.#saveFile({ ...output, onSaved });
  }

  #saveFile({ name, bytes, onSaved }: PendingDownload): void {
    save(name, bytes);
    onSaved?.();
  }

  #save(): void {
    const { media, draft } = this.root;
    this.#deliver(media.convert(this.selection.root.cache?.outline.savesAs ?? media.format), () => {
      draft.markSaved();
      this.announce("Saved.");
      this.#tellOfChange();
    });
  }

  #download(takesAllChosen: boolean): void {
    const { media, entry, entries, level, loneFile } = this.selection;
    const files = takesAllChosen ? entries.filter(({ separator }) => !separator) : [];
    const [first = entry ?? loneFile] = files;
    if (files.length > 1) this.#deliver(zipOfEntries(media, files, level.name));
    else if (first) this.#deliver(downloadOf(media, first));
  }

  #start(): void {
    const { media } = this.selection;
    const entry = programToRun(media, this.selection.entry);
    const bytes = entry && media.read(entry, { salvage: true });
    emit(this, "halftrack-run", { ...media.launch(entry), media, entry, bytes });
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("root")) {
      this.selection = new SelectionState(this.root);
      this.attempt(() => this.selection.enterWrapper());
    }
    if (changed.has("editable")) this.editor = this.editable ? new Editor(this.root.draft, this) : undefined;
    this.selection.views = this.views;
    if (changed.has("file")) this.selection.followFile(this.file);
    const isOtherPath =
      changed.has("page") && this.page?.path !== (changed.get("page") as PageOptions | undefined)?.path;
    if (isOtherPath) this.attempt(() => this.selection.followPath(this.page?.path));
    if (changed.has("view")) this.selection.showTab(this.view);
  }

  #confirmation(pendingDownload: PendingDownload): unknown {
    const close = () => (this.pendingDownload = undefined);
    return lossDialog(pendingDownload.name, pendingDownload.losses, () => this.#saveFile(pendingDownload), close);
  }

  #player(): unknown {
    const { media, level } = this.selection;
    return html`<halftrack-player .media=${media} .fileName=${baseName(level.name)} .downloads=${this.views.has("actions")}></halftrack-player>`;
  }

  protected override template(): unknown {
    return html`${header(this)}
      ${this.views.has("actions") || this.views.has("preview") || this.views.has("gallery") ? this.#player() : nothing}
      ${panes(this)} ${this.pendingDownload ? this.#confirmation(this.pendingDownload) : nothing}
      ${this.showsKeys ? keysDialog(this.editable, () => (this.showsKeys = false)) : nothing}
      ${this.editor ? html`${editDialog(this.editor, this.lowerCase)}<p class="unseen" aria-live="polite">${this.announcement}</p>` : nothing}`;
  }
}

define("halftrack-workspace", Workspace);
