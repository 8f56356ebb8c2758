import { LitElement, nothing } from "lit";
import type { Recovered } from "../api/index.js";

/** A second copy of this module on one page leaves the first one's elements alone. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}

/** Properties that redraw an element, and have no attribute. */
export function inputs(...names: string[]): Record<string, { attribute: false }> {
  return Object.fromEntries(names.map((name) => [name, { attribute: false }]));
}

/** A piece of the viewer. It draws into the viewer's own shadow tree, so styles and `::part` reach it. */
export abstract class Part extends LitElement {
  protected abstract template(): unknown;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override render(): unknown {
    return this.attempt(() => this.template()) ?? nothing;
  }

  /** Runs work that calls the library, and leaves any failure to the viewer. */
  protected attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.tell("fault", error);
      return undefined;
    }
  }

  /** An event for the viewer. It stays inside the shadow tree. */
  protected tell(
    type: "fault" | "choose" | "deliver" | "download" | "enter" | "start" | "case" | "save" | "edit" | "play",
    detail?: unknown,
  ): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true }));
  }
}

/** What a "choose" event carries. */
export interface Choice {
  entry?: number | undefined;
  track?: number | undefined;
  sector?: number | undefined;
  side?: number | undefined;
  scratched?: Recovered | undefined;
  /** The entry joins or leaves those that are chosen, or all up to it are chosen, or all there are. */
  extend?: "toggle" | "range" | "all" | undefined;
  /** A picture moves to the place. */
  reveal?: boolean;
  /** The file comes into view. */
  opens?: boolean;
  /** The sector's bytes come into view. */
  inspects?: boolean;
}

/** Puts the focus on the directory in `root`, or on its first menu if it lists nothing. */
export function focusDirectory(root: ParentNode): void {
  const target =
    root.querySelector<HTMLElement>("[role=listbox]") ?? root.querySelector<HTMLElement>(".directory summary");
  target?.focus({ preventScroll: true });
}
