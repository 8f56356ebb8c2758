// The bar that plays a tune, a program's music or a tape's own sound. It stays while the visitor looks at other files.
import { html, nothing, type PropertyValues } from "lit";
import type { Media } from "../../../api/index.js";
import { ownSound, playInSlices, songsOf, wavInSlices } from "../../../api/slices.js";
import { save } from "../../../shared/save.js";
import { badge, dialog } from "../../../shared/widgets.js";
import { messageOf, withoutExtension } from "../../../shared/words.js";
import { define, inputs } from "../../part.js";
import { SoundOutput } from "../../sound/output.js";
import { drawVoices } from "../../sound/voices.js";
import { RunningPart } from "./running-part.js";

/** What a "play" event carries. */
export interface Track {
  media: Media;
  entry?: number | undefined;
  name: string;
}

type State = "stopped" | "starting" | "playing" | "paused";

/** Only one bar on a page plays at a time. */
let audible: PlayerBar | undefined;

const clock = (seconds: number) => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;

function ownTrack(media: Media): Track | undefined {
  const isMadeToBeHeard = media.entries.length <= 2 && ["tune", "recording"].includes(ownSound(media) ?? "");
  return isMadeToBeHeard && !media.geometry ? { media, name: media.tune?.title ?? "" } : undefined;
}

/** Whether the bar is there from the start, with Play as the main button. */
export const hasOwnPlayer = (media: Media) => ownTrack(media) !== undefined;

export class PlayerBar extends RunningPart {
  static override properties = inputs(
    "media",
    "fileName",
    "downloads",
    "isSaving",
    "track",
    "state",
    "failure",
    "unconfirmed",
    "time",
  );
  /** The medium in view. */
  declare media: Media;
  /** The medium's, which a WAV is named after. */
  declare fileName: string;
  declare downloads: boolean;
  declare isSaving: boolean;
  declare track: Track | undefined;
  declare state: State;
  declare failure: string | undefined;
  /** A tape that waits for the visitor to accept its noise. */
  declare unconfirmed: Track | undefined;
  declare time: string;
  #songs = { song: 1, songs: 1, seconds: undefined as number | undefined };
  #wantedSong: number | undefined;
  #volume = 0.8;
  #output: SoundOutput | undefined;
  #starting: AbortController | undefined;

  get #isTape(): boolean {
    return this.track?.entry === undefined && this.track?.media.tape !== undefined;
  }

  /** Must be called within a click. */
  play(track: Track): void {
    if (track.entry === undefined && track.media.tape) this.unconfirmed = track;
    else this.#begin(track);
  }

  #begin(track: Track, song?: number): void {
    this.#stop();
    this.#takeTurn();
    [this.track, this.#wantedSong, this.state, this.failure] = [track, song, "starting", undefined];
    this.#starting = new AbortController();
    const { signal } = this.#starting;
    const start = async () => {
      const output = new SoundOutput(this.#volume);
      this.#output = output;
      const options = { sampleRate: output.sampleRate, ...(song && { song }) };
      const player = await playInSlices(track.media, track.entry, options, signal);
      if (signal.aborted) return player.free();
      this.#songs = { song: player.song, songs: player.songs, seconds: player.seconds };
      output.start(player, (error) => this.#stop(error));
      if (this.state === "starting") this.state = "playing";
      this.#animate(output);
    };
    start().catch((error) => signal.aborted || this.#stop(error));
  }

  #takeTurn(): void {
    if (audible && audible !== this) audible.#pause();
    audible = this;
  }

  #pause(): void {
    this.#output?.pause();
    if (this.#output) this.state = "paused";
  }

  #toggle(track: Track): void {
    if (this.state === "stopped") {
      this.#begin(track, this.#wantedSong);
    } else if (this.state === "paused") {
      this.#takeTurn();
      this.#output?.resume();
      this.state = "playing";
    } else {
      this.#pause();
    }
  }

  #stop(error?: unknown): void {
    this.#starting?.abort();
    this.#output?.close();
    this.#output = undefined;
    [this.state, this.time, this.failure] = ["stopped", clock(0), error ? messageOf(error) : undefined];
    if (audible === this) audible = undefined;
  }

  #animate(output: SoundOutput): void {
    if (this.#output !== output) return;
    this.time = clock(output.seconds);
    if (this.state === "playing" && !matchMedia("(prefers-reduced-motion)").matches) this.updated();
    requestAnimationFrame(() => this.#animate(output));
  }

  #reset(): void {
    this.#stop();
    this.track = this.attempt(() => ownTrack(this.media));
    const [song, songs] = (this.track && this.attempt(() => songsOf(this.media))) ?? [1, 1];
    this.#songs = { song, songs, seconds: undefined };
    this.#wantedSong = undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("media")) this.#reset();
  }

  protected override updated(): void {
    const canvas = this.querySelector("canvas");
    if (canvas) drawVoices(canvas, this.#output?.voices ?? []);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stop();
  }

  #saveWav({ media, entry }: Track): void {
    const { song, songs } = this.#songs;
    const stem = withoutExtension(media.entries[entry ?? -1]?.fileName ?? this.fileName) || "sound";
    this.isSaving = true;
    this.run(async (signal) => {
      try {
        save(`${stem}${songs > 1 ? `-${song}` : ""}.wav`, await wavInSlices(media, entry, song, signal));
      } catch (error) {
        if (!signal.aborted) this.failure = messageOf(error);
      } finally {
        this.isSaving = false;
      }
    });
  }

  #songMenu(track: Track): unknown {
    const { song, songs } = this.#songs;
    const option = (_: unknown, index: number) =>
      html`<option value=${index + 1} .selected=${index + 1 === song}>Song ${index + 1} of ${songs}</option>`;
    const choose = (event: Event) => {
      this.#wantedSong = this.#songs.song = Number((event.target as HTMLSelectElement).value);
      if (this.state === "playing" || this.state === "starting") this.#begin(track, this.#wantedSong);
      else this.#stop();
    };
    return songs > 1
      ? html`<select aria-label="Song" @change=${choose}>${Array.from({ length: songs }, option)}</select>`
      : nothing;
  }

  #bar(track: Track): unknown {
    const isOwn = hasOwnPlayer(this.media);
    const isRunning = this.state === "playing" || this.state === "starting";
    const { seconds } = this.#songs;
    const setVolume = (event: Event) => {
      this.#volume = (event.target as HTMLInputElement).valueAsNumber;
      if (this.#output) this.#output.volume = this.#volume;
    };
    return html`<div class="player pane row" part="player" role="group" aria-label="Player">
      <button part="button play" class="play ${isOwn ? "primary" : ""}" @click=${() => this.#toggle(track)}>${isRunning ? "Pause" : "Play"}</button>
      <span class="playing">${track.name}</span>
      ${this.#songMenu(track)}
      <span class="time muted" role="timer">${this.state === "starting" ? "Starting…" : this.time}${seconds && this.#output ? ` of ${clock(seconds)}` : ""}</span>
      ${this.#isTape ? nothing : html`<canvas aria-hidden="true"></canvas>`}
      <label class="volume muted">Volume <input type="range" min="0" max="1" step="0.05" .value=${String(this.#volume)} @input=${setVolume}></label>
      <button class="small" ?hidden=${!this.downloads || this.#isTape} ?disabled=${this.isSaving} @click=${() => this.#saveWav(track)}>${this.isSaving ? "Saving…" : "Save WAV"}</button>
      ${isOwn ? nothing : html`<button class="small" aria-label="Close the player" @click=${() => this.#reset()}>×</button>`}
      ${this.failure ? html`<p class="notice" role="alert">${badge("error")}<span>${this.failure}</span></p>` : nothing}
    </div>`;
  }

  #warning(track: Track): unknown {
    const body = html`<p>This plays the tape’s own signal, which is a loud, harsh noise. Take your headphones off.</p>
      <p>To load it on a real computer, plug in a cassette adapter, turn the volume up, type LOAD and press PLAY.</p>`;
    const buttons = html`<button autofocus>Cancel</button><button class="primary" @click=${() => this.#begin(track)}>Play the noise</button>`;
    return dialog("A tape is loud", body, buttons, () => (this.unconfirmed = undefined));
  }

  protected override template(): unknown {
    this.classList.toggle("idle", !this.track);
    return html`${this.track ? this.#bar(this.track) : nothing}${this.unconfirmed ? this.#warning(this.unconfirmed) : nothing}`;
  }
}

define("halftrack-player", PlayerBar);
