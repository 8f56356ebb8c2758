// Typing the start of a name in the listing jumps to it.

/** After a pause this long, the next key starts another name. */
const PAUSE_MS = 1000;

export class TypeAhead {
  #typed = "";
  #lastKeyAt = Number.NEGATIVE_INFINITY;

  get isTyping(): boolean {
    return performance.now() - this.#lastKeyAt < PAUSE_MS;
  }

  /** The position of the name that the keys so far lead to. One key, pressed again, steps through its names. */
  find(key: string, names: string[], current: number): number | undefined {
    this.#typed = (this.isTyping ? this.#typed : "") + key.toUpperCase();
    this.#lastKeyAt = performance.now();
    const isOneKey = new Set(this.#typed).size === 1;
    const firstFrom = (from: number, start: string) =>
      names
        .map((_, step) => (from + step) % names.length)
        .find((position) => names[position]?.trimStart().toUpperCase().startsWith(start));
    const byWholeText = this.#typed.length > 1 ? firstFrom(Math.max(0, current), this.#typed) : undefined;
    return byWholeText ?? (isOneKey ? firstFrom(current + 1, key.toUpperCase()) : undefined);
  }
}
