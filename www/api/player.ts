/// <reference lib="esnext.disposable" preserve="true" />
import type { PlayerHandle } from "../generated/halftrack.js";
import { invalid } from "./check.js";
import { HalftrackError } from "./error.js";
import { call, generation, release } from "./runtime.js";

/** Samples are copied through the wasm's memory, so a long array is filled in pieces. */
const PIECE = 1 << 16;

/** @internal */
export let wrapPlayer: (handle: PlayerHandle) => Player;
/** @internal */
export let playerHandleOf: (player: Player) => PlayerHandle;

/** A source of mono samples, from `media.play`. It outlives its medium. */
export class Player {
  /** How many songs there are to choose from. */
  readonly songs: number;
  /** The one that plays, from 1. */
  readonly song: number;
  /** The length of a recording or a tape. Tunes and programs have no end. */
  readonly seconds: number | undefined;
  #handle: PlayerHandle | undefined;
  #born = generation;

  private constructor(handle: unknown) {
    this.#handle = handle as PlayerHandle;
    this.songs = this.#handle.songs();
    this.song = this.#handle.song();
    this.seconds = this.#handle.seconds();
  }

  static {
    wrapPlayer = (handle) => new Player(handle);
    playerHandleOf = (player) => player.#live();
  }

  #live(): PlayerHandle {
    if (!this.#handle) throw new HalftrackError("freed", "This player has been freed. Call play() again.");
    if (this.#born === generation) return this.#handle;
    throw new HalftrackError("crashed", "halftrack has restarted since this player was made. Open the file again.");
  }

  /** Fills `samples` with the next ones, from -1 to 1. Once a tune has hung or jammed, each call throws. */
  fill(samples: Float32Array): void {
    if (Object.prototype.toString.call(samples) !== "[object Float32Array]") invalid("fill() takes a Float32Array.");
    call(() => {
      const handle = this.#live();
      for (let at = 0; at < samples.length; at += PIECE) handle.fill(samples.subarray(at, at + PIECE));
    });
  }

  /** Gives its memory back now, not at some later garbage collection. It is safe to repeat. */
  free(): void {
    const handle = this.#handle;
    this.#handle = undefined;
    if (handle) release(handle, this.#born);
  }

  /** The same as `free`, for `using`. */
  [Symbol.dispose](): void {
    this.free();
  }
}
