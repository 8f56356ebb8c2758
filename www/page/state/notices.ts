// What the page has to say: notices, which stay until they are closed, and a toast, which goes by itself.
import type { Finding } from "../../api/index.js";
import type { Item } from "./catalogue.js";

const TOAST_MS = 4000;

export interface Notice {
  severity: Finding["severity"];
  message: string;
  /** The medium that it concerns. Nothing stands for the overview or the welcome page. */
  at: Item | "everywhere" | undefined;
}

export class Notices {
  /** What has just been done out of sight. */
  toast: string | undefined;
  #toastTimer: ReturnType<typeof setTimeout> | undefined;
  #notices: Notice[] = [];
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  shownAt(item: Item | undefined): Notice[] {
    return this.#notices.filter(({ at }) => at === item || at === "everywhere");
  }

  errorAt(place: Notice["at"]): Notice | undefined {
    return this.#notices.find(({ at, severity }) => at === place && severity === "error");
  }

  /** An error replaces the one before it at the same place. */
  add(notice: Notice): void {
    if (notice.severity === "error") this.close(this.errorAt(notice.at));
    this.#notices.push(notice);
    this.#onChange();
  }

  close(notice: Notice | undefined): void {
    this.#notices = this.#notices.filter((other) => other !== notice);
    this.#onChange();
  }

  showToast(toast: string | undefined): void {
    this.toast = toast;
    clearTimeout(this.#toastTimer);
    if (toast) this.#toastTimer = setTimeout(() => this.showToast(undefined), TOAST_MS);
    this.#onChange();
  }
}
