import type { ReactiveController, ReactiveElement } from "lit";

/** Knows whether an element has ever come near the viewport, and redraws it when it first does. */
export class LazyLoading implements ReactiveController {
  hasBeenNear = false;
  readonly #host: ReactiveElement;
  readonly #watcher = new IntersectionObserver((changes) => this.#onChanges(changes), { rootMargin: "300px" });

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    this.#watcher.observe(this.#host);
  }

  hostDisconnected(): void {
    this.#watcher.disconnect();
  }

  #onChanges(changes: IntersectionObserverEntry[]): void {
    if (!changes.some((change) => change.isIntersecting)) return;
    this.hasBeenNear = true;
    this.#watcher.disconnect();
    this.#host.requestUpdate();
  }
}
