// What a run prints, and the exit code that it adds up to.
import { type Finding, groupFindings, HalftrackError } from "../api/index.js";
import { messageOf } from "../shared/words.js";
import type { Outcome } from "./task.js";
import { clearProgress, complain, print, safeJson } from "./terminal.js";

export const EXIT = { done: 0, failed: 1, misused: 2, faulty: 3 } as const;
const EXAMPLES = 3;

/** Findings by kind, with the first few of each. */
export function findingLines(findings: Finding[], labelOf: (finding: Finding) => string): string[] {
  return groupFindings(findings).flatMap(({ findings: alike }) => {
    const lines = alike.slice(0, EXAMPLES).map((finding) => `${labelOf(finding)}: ${finding.message}`);
    const rest = alike[EXAMPLES];
    return rest ? [...lines, `${labelOf(rest)}: And ${alike.length - EXAMPLES} more like these.`] : lines;
  });
}

export class Report {
  count = 0;
  #hasFailure = false;
  #hasFault = false;
  readonly #isJson: boolean;
  /** The last record waits, since only the next one tells whether a comma follows it. */
  #held: string | undefined;

  constructor(isJson: boolean) {
    this.#isJson = isJson;
    if (isJson) print(["["]);
  }

  losses(name: string, losses: Finding[]): void {
    complain(findingLines(losses, () => `${name}: loss`));
  }

  success(about: object, { lines = [], record, losses, isFaulty }: Outcome, written: string[] | undefined): void {
    this.#hasFault ||= Boolean(isFaulty);
    this.#add({ ...about, ...record, written, losses });
    if (!this.#isJson) print([...lines, ...(written ?? [])]);
  }

  failure(name: string, cause: unknown, losses?: Finding[]): void {
    const error = { code: cause instanceof HalftrackError ? cause.code : "crashed", message: messageOf(cause) };
    this.#hasFailure = true;
    this.#add({ name, error, losses });
    complain([`${name}: ${error.message}`]);
  }

  /** Gives the exit code. */
  finish(): number {
    clearProgress();
    if (this.#isJson) print(this.#held ? [this.#held, "]"] : ["]"]);
    if (this.#hasFailure) return EXIT.failed;
    return this.#hasFault ? EXIT.faulty : EXIT.done;
  }

  #add(record: object): void {
    this.count++;
    if (!this.#isJson) return;
    if (this.#held) print([`${this.#held},`]);
    this.#held = safeJson(record);
  }
}
