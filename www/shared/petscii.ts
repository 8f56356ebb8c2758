// PETSCII in ordinary text. Few fonts have its graphics, so we draw those ourselves.
import { html } from "lit";
import { renderScreen } from "../api/index.js";
import { alphabet } from "../api/outline.js";

const SIDE = 8;
/** Bytes that no key gives are carried through text in the Private Use Area. */
const PRIVATE = 0xe000;
const RARE = /([\u{1FB00}-\u{1FBFF}])/u;

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, step) => from + step);
export const GRAPHICS = range(0xa0, 0xe0);
const KEYS = [...range(0x20, 0x60), ...GRAPHICS];

/** One of the two character sets. */
class Characters {
  readonly #characters: string[];
  readonly #pixels;
  readonly #isLowerCase: boolean;

  constructor(isLowerCase: boolean) {
    const screen = alphabet(isLowerCase);
    this.#characters = [...(screen.lines[0] ?? "")];
    this.#pixels = renderScreen(screen, { transparent: true });
    this.#isLowerCase = isLowerCase;
  }

  textOf(bytes: Iterable<number>): string {
    const character = (byte: number) =>
      KEYS.includes(byte) ? this.#characters[byte] : String.fromCharCode(PRIVATE + byte);
    return Array.from(bytes, character).join("");
  }

  /** What PETSCII lacks is left out. */
  bytesOf(text: string): number[] {
    return [...text].flatMap((typed) => {
      const carried = typed.charCodeAt(0) - PRIVATE;
      if (carried >= 0 && carried < this.#characters.length) return carried;
      const character = this.#isLowerCase ? typed : typed.replace(/[a-z]/, (letter) => letter.toUpperCase());
      return KEYS.find((byte) => this.#characters[byte] === character) ?? [];
    });
  }

  glyph(byte: number): unknown {
    const { data, width } = this.#pixels;
    const dot = (at: number) => {
      const [x, y] = [at % SIDE, Math.floor(at / SIDE)];
      return data[4 * (y * width + byte * SIDE + x) + 3] ? `M${x} ${y}h1v1h-1z` : "";
    };
    const path = range(0, SIDE * SIDE).map(dot);
    return html`<svg class="glyph" viewBox="0 0 8 8" aria-hidden="true"><path d=${path.join("")}/></svg>`;
  }
}

const sets = new Map<boolean, Characters>();

export function characters(isLowerCase = false): Characters {
  const set = sets.get(isLowerCase) ?? new Characters(isLowerCase);
  sets.set(isLowerCase, set);
  return set;
}

/** A sentence, with a glyph for each character that would show as a box. */
export function withGlyphs(text: string): unknown {
  if (!RARE.test(text)) return text;
  const drawn = (part: string) =>
    characters()
      .bytesOf(part)
      .map((byte) => characters().glyph(byte));
  return text.split(RARE).map((part) => (RARE.test(part) ? drawn(part) : part));
}
