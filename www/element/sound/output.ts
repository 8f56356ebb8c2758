// Plays a player's samples through Web Audio. They are made some seconds ahead and scheduled end to end, so that a busy
// page leaves no gap. That needs no worklet, which neither `file://` nor a strict content security policy would load.
import type { Player } from "../../api/index.js";
import { type Voice, voicesOf } from "../../api/slices.js";

const CHUNK = 2048;
const AHEAD_SECONDS = 4;
/** The time that the first chunk has to reach the speakers. */
const LEAD_SECONDS = 0.08;
const TOP_UP_EVERY_MS = 40;
const TOP_UP_FOR_MS = 10;

export class SoundOutput {
  readonly #context = new AudioContext();
  readonly #gain = this.#context.createGain();
  #player: Player | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;
  /** The context's sample at which the sound began, and how many have been scheduled since. */
  #origin = 0;
  #scheduled = 0;
  /** The voices at the end of each chunk that has not been played yet. */
  #voices: { until: number; voices: Voice[] }[] = [];

  /** Browsers let sound begin only within a click, so this must be made in one. */
  constructor(volume: number) {
    this.#gain.gain.value = volume;
    this.#gain.connect(this.#context.destination);
    this.resume();
  }

  get sampleRate(): number {
    return this.#context.sampleRate;
  }

  /** How much has been heard. */
  get seconds(): number {
    const played = this.#context.currentTime * this.sampleRate - this.#origin;
    return Math.max(0, Math.min(played, this.#scheduled)) / this.sampleRate;
  }

  get voices(): Voice[] {
    return this.#voices[0]?.voices ?? [];
  }

  set volume(volume: number) {
    this.#gain.gain.setTargetAtTime(volume, this.#context.currentTime, 0.01);
  }

  /** Takes the player over. `onEnd` is called at the end of a recording or a tape, or with the error of a tune. */
  start(player: Player, onEnd: (error?: unknown) => void): void {
    this.#player = player;
    this.#timer = setInterval(() => {
      try {
        this.#topUp(player);
        if (this.seconds >= (player.seconds ?? Infinity)) onEnd();
      } catch (error) {
        onEnd(error);
      }
    }, TOP_UP_EVERY_MS);
  }

  #topUp(player: Player): void {
    const now = Math.ceil(this.#context.currentTime * this.sampleRate);
    const isBehind = this.#origin + this.#scheduled <= now;
    if (isBehind) this.#origin = now + Math.ceil(LEAD_SECONDS * this.sampleRate) - this.#scheduled;
    const wanted = now - this.#origin + AHEAD_SECONDS * this.sampleRate;
    for (const end = performance.now() + TOP_UP_FOR_MS; this.#scheduled < wanted && performance.now() < end; ) {
      this.#schedule(player);
    }
    this.#voices = this.#voices.filter(({ until }) => this.#origin + until > now);
  }

  #schedule(player: Player): void {
    const buffer = this.#context.createBuffer(1, CHUNK, this.sampleRate);
    player.fill(buffer.getChannelData(0));
    const source = new AudioBufferSourceNode(this.#context, { buffer });
    source.connect(this.#gain);
    source.start((this.#origin + this.#scheduled) / this.sampleRate);
    this.#scheduled += CHUNK;
    this.#voices.push({ until: this.#scheduled, voices: voicesOf(player) });
  }

  // These three reject once the context is closed, and then there is nothing left to do.
  pause(): void {
    this.#context.suspend().catch(() => {});
  }

  resume(): void {
    this.#context.resume().catch(() => {});
  }

  close(): void {
    clearInterval(this.#timer);
    this.#context.close().catch(() => {});
    this.#player?.free();
  }
}
