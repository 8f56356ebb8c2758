// What a run prints, and the exit code that it adds up to.
import { type Finding, groupFindings, HalftrackError } from "../../api/index.js";
import { messageOf } from "../../shared/words.js";
import { clearProgress, complain, print, printWithTabs, safeJson } from "./terminal.js";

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

/** What there is to tell of one medium. */
export interface Told {
  /** For people. */
  lines?: string[];
  /** The lines are a document's, whose tabs are part of it. */
  keepsTabs?: boolean;
  /** For --json. */
  record?: object;
  losses?: Finding[];
  /** The medium failed its check. */
  isFaulty?: boolean;
}

export interface Totals {
  sound: number;
  faulty: number;
  failed: number;
}

export class Report {
  readonly totals: Totals = { sound: 0, faulty: 0, failed: 0 };
  readonly #isJson: boolean;
  /** The last record waits, since only the next one tells whether a comma follows it. */
  #held: string | undefined;

  constructor(isJson: boolean) {
    this.#isJson = isJson;
    if (isJson) print(["["]);
  }

  get isEmpty(): boolean {
    return Object.values(this.totals).every((total) => total === 0);
  }

  losses(name: string, losses: Finding[]): void {
    complain(findingLines(losses, () => `${name}: loss`));
  }

  success(about: object, { lines = [], keepsTabs, record, losses, isFaulty }: Told, written?: string[]): void {
    this.totals[isFaulty ? "faulty" : "sound"]++;
    this.#add({ ...about, ...record, written, losses });
    if (!this.#isJson) (keepsTabs ? printWithTabs : print)([...lines, ...(written ?? [])]);
  }

  failure(name: string, cause: unknown, losses?: Finding[]): void {
    const error = { code: cause instanceof HalftrackError ? cause.code : "crashed", message: messageOf(cause) };
    this.totals.failed++;
    this.#add({ name, error, losses });
    complain([`${name}: ${error.message}`]);
  }

  /** Gives the exit code. */
  finish(lastLines: string[] = []): number {
    clearProgress();
    if (this.#isJson) print(this.#held ? [this.#held, "]"] : ["]"]);
    else print(lastLines);
    if (this.totals.failed > 0) return EXIT.failed;
    return this.totals.faulty > 0 ? EXIT.faulty : EXIT.done;
  }

  #add(record: object): void {
    if (!this.#isJson) return;
    if (this.#held) print([`${this.#held},`]);
    this.#held = safeJson(record);
  }
}
