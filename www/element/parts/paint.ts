// Pixels and PETSCII screens on canvases.
import { html } from "lit";
import { guard } from "lit/directives/guard.js";
import { ref } from "lit/directives/ref.js";
import { type Pixels, renderScreen, type Screen } from "../../api/index.js";
import { save } from "../../shared/save.js";
import { withoutExtension } from "../../shared/words.js";

/** The context of a canvas, at this size. */
export function contextOf(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D | null {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  // This keeps the canvas off the GPU, where WebKit often leaves it blank.
  return canvas.getContext("2d", { willReadFrequently: true });
}

export function paint(canvas: HTMLCanvasElement, { width, height, data }: Pixels): void {
  const context = contextOf(canvas, width, height);
  if (data.length > 0) context?.putImageData(new ImageData(data, width, height), 0, 0);
}

/** Paints in the canvas's own CSS colour, so that a theme can choose it. */
function paintInInk(canvas: HTMLCanvasElement, pixels: Pixels): void {
  paint(canvas, pixels);
  const context = canvas.getContext("2d");
  if (!context) return;
  context.globalCompositeOperation = "source-in";
  context.fillStyle = getComputedStyle(canvas).color;
  context.fillRect(0, 0, pixels.width, pixels.height);
}

/** A screen's glyphs: in one ink on nothing, or in its own colours. */
export function glyphs(screen: Screen, rom: Uint8Array | undefined, inInk: boolean): unknown {
  return guard([screen, rom], () => {
    const pixels = renderScreen(screen, { characterRom: rom, transparent: inInk });
    const draw = (canvas: unknown) =>
      canvas instanceof HTMLCanvasElement && (inInk ? paintInInk : paint)(canvas, pixels);
    // The colour is known only once the canvas is in the document, and a transition tells when it changes.
    return html`<canvas aria-hidden="true" ${ref((canvas) => queueMicrotask(() => draw(canvas)))} @transitionend=${(event: Event) => draw(event.target)}></canvas>`;
  });
}

/** The glyphs over the same text, which is invisible but can be selected, found and read aloud. */
export function petscii(screen: Screen, rom: Uint8Array | undefined, inInk: boolean): unknown {
  return html`<div class="petscii" .style=${`--columns: ${screen.columns}`}>
    ${glyphs(screen, rom, inInk)}${screen.lines.map((line) => html`<div class="line">${line}</div>`)}
  </div>`;
}

/** Downloads pixels as a PNG that is named after a file. */
export function savePng(fileName: string, pixels: Pixels): void {
  const canvas = document.createElement("canvas");
  paint(canvas, pixels);
  canvas.toBlob((png) => png && save(`${withoutExtension(fileName)}.png`, png));
}
