import { Refusal } from '../../base/refusal';
import { plural } from '../../base/text/format';
import { jointNames, type Chain } from '../../robot/chain';
import { holdsNumbers, type Columns } from '../draft';
import type { Found } from './binding';
import { chainHas, choiceOf, NAME_THEM } from './mismatch';
import { bindToolPoses, looksLikeToolPoses } from './toolPoses';

/** With no labels, joints go by position. Throws a `Refusal` where the count or the time leaves a doubt. */
export function bindBare(columns: Columns, chain: Chain): Found {
  const { sample, span } = columns;
  const all = Array.from({ length: columns.width }, (_, column) => column);
  const values = all.filter((column) => holdsNumbers(sample, column));
  const count = chain.joints.length;
  if (looksLikeToolPoses(columns)) return bindToolPoses(columns);

  const first = sample.map((row) => row[values[0]]).filter((value) => !Number.isNaN(value));
  const rises = first.every((value, row) => value >= (first[row - 1] ?? 0)) && first[0] !== first.at(-1);
  if (values.length === count + 1 && rises) {
    return { matchedBy: 'position', columns: values.slice(1), time: { column: values[0] } };
  }
  const joints = jointNames(chain);
  if (values.length === count && rises && isClock(first)) {
    const message = `The first column looks like time, which leaves ${count - 1} joint values a row, but ${chainHas(joints)}.`;
    throw new Refusal('joint-mismatch', message, span, [choiceOf('Read every column as a joint', values)]);
  }
  if (values.length === count) {
    // Text before the numbers may be a date or a time of day.
    return { matchedBy: 'position', columns: values, time: values[0] > 0 ? { column: values[0] - 1 } : undefined };
  }
  const starts = values.length > count ? [...new Set([0, 1, values.length - count])] : [];
  const choices = starts.map((start) => {
    const timed = start > 0 && rises ? { timeColumn: values[0] + 1 } : {};
    return choiceOf(
      `Read columns ${values[start] + 1}–${values[start + count - 1] + 1} as the joints`,
      values.slice(start, start + count),
      timed,
    );
  });
  const advice = values.length > count ? ` They have no header. ${NAME_THEM}` : '';
  throw new Refusal(
    'joint-mismatch',
    `The rows have ${plural(values.length, 'value')}, but ${chainHas(joints)}.${advice}`,
    span,
    choices,
  );
}

/**
 * A clock's stamps, or a count of round, equal steps from zero. A joint that is swept evenly starts elsewhere or steps
 * oddly.
 */
function isClock(values: number[]): boolean {
  const step = values[1] - values[0];
  const isRound = /^[1248]$|^1[26]$|^25$|^5$/.test(String(Number(step.toPrecision(6))).replace(/^[0.]+/, ''));
  const isEven = values.every((value, row) => Math.abs(value - row * step) < 1e-6);
  return values[0] > 1e4 || (values.length >= 50 && isRound && isEven);
}
