// Which other media are likeliest to be versions of a given one.
import { infoOf } from "../../shared/formats.js";
import { baseName, withoutExtension } from "../../shared/words.js";
import type { Item } from "./catalogue.js";

/** The share of two lists that is in both, from 0 to 1. */
function overlap(one: (string | undefined)[], other: (string | undefined)[]): number {
  const [a, b] = [new Set(one.filter(Boolean)), new Set(other.filter(Boolean))];
  return [...a].filter((value) => b.has(value)).length / Math.max(1, a.size, b.size);
}

const kindOf = ({ format }: Item) => format && infoOf(format).holds;

const wordsInName = ({ name }: Item) =>
  withoutExtension(baseName(name))
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u);

/** Contents weigh most, then the kind of medium, then names. */
function likeness(item: Item, other: Item): number {
  const inFiles = (key: "digest" | "fileName") =>
    overlap(
      item.files.map((file) => file[key]),
      other.files.map((file) => file[key]),
    );
  return (
    8 * overlap([item.digest], [other.digest]) +
    8 * inFiles("digest") +
    4 * Number(kindOf(item) === kindOf(other)) +
    2 * inFiles("fileName") +
    overlap([item.label?.trim()], [other.label?.trim()]) +
    overlap(wordsInName(item), wordsInName(other))
  );
}

/** The other media that open, the likeliest twin first. */
export function twinsOf(item: Item, items: Item[]): Item[] {
  return items
    .filter((other) => other !== item && !other.error)
    .map((other) => ({ other, score: likeness(item, other) }))
    .sort((a, b) => b.score - a.score)
    .map(({ other }) => other);
}
