// Two directories side by side.
import type { Comparison } from "../../../api/index.js";
import type { Listed } from "../../state/catalogue.js";

/** A line of both directories, with the index of its file in each that has it. */
export interface Pair {
  here: number | undefined;
  there: number | undefined;
  status: "same" | "differs" | "only-here" | "only-there";
}

/** In the order of the first directory. A file that only the second has comes after its neighbour there. */
export function pairsOf(ours: Listed[], theirs: Listed[], { files }: Comparison): Pair[] {
  const differing = new Set(files.map(({ here }) => here));
  const theirIndices = new Map(theirs.map(({ fileName }, index) => [fileName, index]));
  const onlyThere = new Set(files.filter(({ here }) => here === undefined).map(({ there }) => there));
  const onlyThereAfter = (index: number) => {
    const pairs: Pair[] = [];
    for (let there = index + 1; onlyThere.has(there); there++)
      pairs.push({ here: undefined, there, status: "only-there" });
    return pairs;
  };
  const paired = ours.flatMap(({ fileName }, here): Pair[] => {
    const there = theirIndices.get(fileName);
    if (there === undefined) return [{ here, there, status: "only-here" }];
    return [{ here, there, status: differing.has(here) ? "differs" : "same" }, ...onlyThereAfter(there)];
  });
  return [...onlyThereAfter(-1), ...paired];
}
