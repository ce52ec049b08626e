// Whether a column with no label is the time.
import { findSplitStamp, type TimeColumn } from '../time';
import { holdsNumbers, type Columns } from './columns';

export function rises(values: number[]): boolean {
  return values.every((value, row) => value >= (values[row - 1] ?? 0)) && values[0] !== values.at(-1);
}

/** Most steps are about as long as each other, as a logger's are and an accelerating joint's are not. */
export function hasEvenSteps(values: number[]): boolean {
  const steps = values.slice(1).map((value, row) => value - values[row]);
  const usual = steps.toSorted((a, b) => a - b)[steps.length >> 1];
  return steps.filter((step) => Math.abs(step - usual) < 0.3 * usual).length >= 0.8 * steps.length;
}

/** Round, equal steps from zero or from one step. A joint that is swept evenly starts elsewhere or steps oddly. */
function hasRoundSteps(values: number[]): boolean {
  const step = values[1] - values[0];
  const isRound = /^[1248]$|^1[26]$|^25$|^5$/.test(String(Number(step.toPrecision(6))).replace(/^[0.]+/, ''));
  const countsFrom = (first: number): boolean =>
    values.every((value, row) => Math.abs(value - (row + first) * step) < 1e-6);
  return isRound && (countsFrom(0) || countsFrom(1));
}

/** A few times count evenly from zero, or lie further apart than the waypoints of a joint that only rises. */
export function isShortClock(values: number[]): boolean {
  const meanStep = (values[values.length - 1] - values[0]) / (values.length - 1);
  return (values[0] === 0 && hasEvenSteps(values)) || hasRoundSteps(values) || meanStep >= 0.5;
}

/** A clock's stamps, or a long count of round steps. */
export function isSurelyClock(values: number[]): boolean {
  return values[0] > 1e6 || (values.length >= 50 && hasRoundSteps(values));
}

/** The columns of numbers in a table with no labels, apart from a leading stamp in two parts. */
export function bareColumns({ width, sample }: Columns): { columns: number[]; stamp?: TimeColumn } {
  const all = Array.from({ length: width }, (_, column) => column).filter((column) => holdsNumbers(sample, column));
  const stamp = all.length > 2 ? findSplitStamp(sample, all[0]) : undefined;
  return { columns: stamp ? all.slice(2) : all, stamp };
}
