import type { Finding } from '../base/finding';
import type { Arm } from '../motion/columns/mismatch';
import type { Reading } from './reading';
import type { Checked, CheckResult } from './results';

/** One result for a file of several arms: the first arm's, with the findings of all. */
export function mergeArms(arms: Arm[], results: CheckResult[]): CheckResult {
  const [first] = results;
  if (first.status !== 'checked') return first;
  const merged: Checked = { ...first, arm: arms[0], findings: [], silenced: [] };
  const seen = new Set<string>();
  results.forEach((result, index) => {
    const { name } = arms[index];
    const labelled = (finding: Finding): Finding => {
      const message = 'waypoint' in finding ? `${name}: ${finding.message}` : finding.message;
      return { ...finding, message, arm: finding.arm ?? (index > 0 ? name : undefined) };
    };
    // A bad row or an assumption is the same for every arm.
    const isNew = ({ range, message }: Finding): boolean => {
      const key = `${range.line} ${range.column} ${message}`;
      return !seen.has(key) && Boolean(seen.add(key));
    };
    if (result.status === 'checked') {
      const { model, trajectory, metrics } = result;
      merged.findings.push(...result.findings.map(labelled).filter(isNew));
      merged.silenced.push(...result.silenced.map(labelled));
      if (index > 0)
        merged.otherArms = [...merged.otherArms, { ...arms[index], model, trajectory, metrics }, ...result.otherArms];
    } else {
      const message = `${name} was not checked. ${result.status === 'refused' ? result.reason.message : result.explanation}`;
      merged.findings.push({ code: 'unchecked-waypoint', severity: 'warning', message, range: first.reading.range });
    }
  });
  merged.findings.sort((a, b) => a.range.line - b.range.line || a.range.column - b.range.column);
  return { ...merged, reading: mergeReadings(arms, results, first.reading) };
}

/** A part on which the arms differ is given for each. */
function mergeReadings(arms: Arm[], results: CheckResult[], first: Reading): Reading {
  const parts = first.parts.map(({ topic, text }) => {
    const texts = results.map((result) =>
      result.status === 'checked' ? result.reading.parts.find((part) => part.topic === topic)?.text : undefined,
    );
    if (texts.every((own) => own === text)) return { topic, text };
    if (topic === 'leftOut') return { topic, text: 'for each arm, the values of the others' };
    return { topic, text: arms.map(({ name }, index) => `${name}: ${texts[index] ?? 'not checked'}`).join('; ') };
  });
  return { ...first, parts };
}
