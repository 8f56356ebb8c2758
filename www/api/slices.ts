// The emulated C64 for the viewer: it runs in slices, and can be cancelled. This is no part of the package's entry.
import * as core from "../generated/halftrack.js";
import { HalftrackError } from "./error.js";
import { handleOf, type Media } from "./media.js";
import { type Player, playerHandleOf, wrapPlayer } from "./player.js";
import { call, generation, release } from "./runtime.js";
import type { Bytes } from "./types/common.js";
import type { Pixels } from "./types/pictures.js";
import type { Layer, PlayOptions } from "./types/run.js";
import { clamped } from "./view.js";

/** How long the thread is held before it is given back, plus one slice. */
const TURN_MS = 8;

export interface Screenshot {
  pixels: Pixels | undefined;
  /** When it was taken. */
  seconds: number;
  /** Why there is none. */
  reason: string | undefined;
  /** Whether the program made a sound meanwhile. */
  heard: boolean;
}

/** What a voice of the SID is doing. `waveforms` has triangle, saw, pulse and noise from bit 0 up. */
export interface Voice {
  waveforms: number;
  hertz: number;
  /** From 0 to 1, as is `width`. */
  level: number;
  width: number;
}

/** Unlike a timer, a message is not delayed in a tab that is hidden. */
function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

async function finish<T>(begin: () => core.Slices, signal: AbortSignal): Promise<T> {
  await nextTurn();
  signal.throwIfAborted();
  const [slices, born] = [call(begin), generation];
  try {
    for (;;) {
      await nextTurn();
      signal.throwIfAborted();
      if (born !== generation) throw new HalftrackError("crashed", "halftrack has restarted. Open the file again.");
      for (const end = performance.now() + TURN_MS; performance.now() < end; ) {
        const outcome: T | undefined = call(() => slices.step());
        if (outcome !== undefined) return outcome;
      }
    }
  } finally {
    release(slices, born);
  }
}

export async function screenshotInSlices(
  media: Media,
  entry: number | undefined,
  seconds: number | undefined,
  signal: AbortSignal,
): Promise<Screenshot> {
  const taken = await finish<Screenshot>(() => core.Slices.screenshot(handleOf(media), entry, seconds), signal);
  return { ...taken, pixels: taken.pixels && clamped(taken.pixels) };
}

export const unpackInSlices = (media: Media, entry: number, signal: AbortSignal): Promise<Layer[]> =>
  finish(() => core.Slices.unpack(handleOf(media), entry), signal);

export async function playInSlices(
  media: Media,
  entry: number | undefined,
  { song, sampleRate }: PlayOptions,
  signal: AbortSignal,
): Promise<Player> {
  return wrapPlayer(await finish(() => core.Slices.play(handleOf(media), entry, song, sampleRate), signal));
}

export const wavInSlices = (
  media: Media,
  entry: number | undefined,
  song: number,
  signal: AbortSignal,
): Promise<Bytes> => finish(() => core.Slices.wav(handleOf(media), entry, song), signal);

/** Three for each chip, as they are at the end of what was filled. */
export const voicesOf = (player: Player): Voice[] => call(() => playerHandleOf(player).voices());

/** Whether the machine knows how to start the entry, or else the medium. */
export const canStart = (media: Media, entry?: number): boolean => call(() => core.canStart(handleOf(media), entry));

/** What the entry, or else the medium, is if it is made to be heard. Nothing is run to find that out. */
export const ownSound = (media: Media, entry?: number) =>
  call(() => core.ownSound(handleOf(media), entry)) as "tune" | "recording" | "tape" | undefined;

/** The song that a tune starts with, and how many it has. */
export const songsOf = (media: Media): [first: number, count: number] => call(() => core.songsOf(handleOf(media)));

/** For each entry, the cruncher that its bytes show. Nothing is run to find that out. */
export const crunchersOf = (media: Media): (string | undefined)[] => call(() => core.crunchersOf(handleOf(media)));
