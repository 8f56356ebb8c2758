// Looks for the title picture of the medium in view, and redraws the workspace once there is one.
import type { ReactiveController, ReactiveControllerHost } from "lit";
import { canStart } from "../../../api/slices.js";
import type { MediaCache } from "../../media-cache.js";
import type { SelectionState } from "../../selection.js";

type Host = ReactiveControllerHost & { selection: SelectionState };

export class TitleSearch implements ReactiveController {
  readonly #host: Host;
  #searched: MediaCache | undefined;
  #running: AbortController | undefined;

  constructor(host: Host) {
    this.#host = host;
  }

  hostUpdated(): void {
    // Without a title the viewer is as good as before, and whatever else is wrong with the medium is reported elsewhere.
    this.#search().catch(() => {});
  }

  async #search(): Promise<void> {
    const { cache, mayHaveGallery } = this.#host.selection;
    if (cache === this.#searched || !mayHaveGallery) return;
    this.hostDisconnected();
    [this.#searched, this.#running] = [cache, new AbortController()];
    if (canStart(cache.media) && (await cache.screenshot(undefined, this.#running.signal)).pixels)
      this.#host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#running?.abort();
    this.#searched = undefined;
  }
}
