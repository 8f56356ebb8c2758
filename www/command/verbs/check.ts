import type { Finding } from "../../api/index.js";
import { count } from "../../shared/words.js";
import { findingLines, type Totals } from "../output/report.js";
import { forEachMedium } from "../run.js";

const WORDS = { error: "error", warning: "warning", info: "note" } as const;

function tally(findings: Finding[]): string {
  const counts = Object.entries(WORDS).flatMap(([severity, word]) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 ? [count(length, word)] : [];
  });
  return counts.join(", ") || "ok";
}

function total({ sound, faulty, failed }: Totals): string[] {
  const all = sound + faulty + failed;
  return [`Total: ${all} checked, ${sound} sound, ${faulty} faulty, ${failed} unreadable`];
}

export const check = forEachMedium({
  summary: "Report each medium's faults, repairs and oddities",
  options: ["strict"],
  total,
  prepare: (options) => (media, name) => {
    const findings = media.findings();
    const verdict = media.sides > 0 ? media.verdict() : undefined;
    const details = findingLines(findings, ({ severity }) => `  ${WORDS[severity]}`);
    return {
      lines: [
        `${name}: ${tally(findings)}`,
        ...details,
        ...(verdict?.enough === false ? [`  ${verdict.sentence}`] : []),
      ],
      record: { findings, verdict },
      isFaulty: findings.some(({ severity }) => severity === "error" || (severity === "warning" && options.strict)),
    };
  },
});
