// A small picture of what each voice plays: its waveform, as high as it is loud, and denser as its pitch rises.
import type { Voice } from "../../api/slices.js";
import { contextOf } from "../parts/paint.js";

const [TRIANGLE, SAW, PULSE, NOISE] = [1, 2, 4, 8];
const GAP = 0.12;

/** From -1 to 1, at `turns` periods from the start. */
function heightAt({ waveforms, width }: Voice, turns: number): number {
  const phase = turns % 1;
  if (waveforms & NOISE) return Math.random() * 2 - 1;
  if (waveforms & PULSE) return phase >= width ? 1 : -1;
  if (waveforms & SAW) return phase * 2 - 1;
  return waveforms & TRIANGLE ? 1 - Math.abs(phase * 4 - 2) : 0;
}

export function drawVoices(canvas: HTMLCanvasElement, playing: Voice[]): void {
  const density = devicePixelRatio;
  const [width, height] = [Math.round(canvas.clientWidth * density), Math.round(canvas.clientHeight * density)];
  const context = contextOf(canvas, width, height);
  if (!context) return;
  context.clearRect(0, 0, width, height);
  Object.assign(context, { strokeStyle: getComputedStyle(canvas).color, lineWidth: 1.5 * density, lineJoin: "round" });
  const voices: Voice[] = playing.length > 0 ? playing : Array(3).fill({ waveforms: 0, hertz: 0, level: 0, width: 0 });
  const room = width / (voices.length - GAP);
  context.beginPath();
  voices.forEach((voice, index) => {
    const [length, periods] = [room * (1 - GAP), Math.max(1, Math.log2(voice.hertz / 40))];
    for (let x = 0; x <= length; x += density) {
      const y = height / 2 - heightAt(voice, (periods * x) / length) * voice.level * (height / 2 - 2 * density);
      context[x === 0 ? "moveTo" : "lineTo"](index * room + x, y);
    }
  });
  context.stroke();
}
