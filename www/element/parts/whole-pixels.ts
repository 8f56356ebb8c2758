// A picture at a whole number of the screen's pixels for each of its own, so that dithering stays even.
import { html } from "lit";
import { guard } from "lit/directives/guard.js";
import { ref } from "lit/directives/ref.js";
import type { Pixels } from "../../api/index.js";
import { paint } from "./paint.js";

/** The share of the window's height that a picture may take. */
const TALLEST = 0.62;
const NARROWEST = 0.65;

function fit(canvas: HTMLCanvasElement, mostScale: number): void {
  const room = canvas.parentElement?.clientWidth ?? 0;
  const wanted = Math.min(mostScale, Math.max(1, (TALLEST * innerHeight) / canvas.height));
  const scale = Math.floor(Math.min(room / canvas.width, wanted) * devicePixelRatio);
  const width = (scale * canvas.width) / devicePixelRatio;
  // On a phone the next whole size down may be half as wide, which is worse than smoothing.
  const isWhole = width >= NARROWEST * Math.min(room, canvas.width);
  canvas.style.width = isWhole ? `${width}px` : `min(100%, ${canvas.width}px)`;
  canvas.style.imageRendering = isWhole ? "" : "auto";
}

/** `mostScale` is in CSS pixels. */
export function picture(pixels: Pixels, label: string, mostScale = 2): unknown {
  return guard([pixels, label], () => {
    let observer: ResizeObserver | undefined;
    const attach = (canvas: Element | undefined) => {
      observer?.disconnect();
      if (!(canvas instanceof HTMLCanvasElement) || !canvas.parentElement) return;
      paint(canvas, pixels);
      queueMicrotask(() => fit(canvas, mostScale));
      // Resizing within the observer's own call would make it report a loop.
      observer = new ResizeObserver(() => requestAnimationFrame(() => fit(canvas, mostScale)));
      observer.observe(canvas.parentElement);
    };
    return html`<figure><canvas role="img" aria-label=${label} ${ref(attach)}></canvas></figure>`;
  });
}
