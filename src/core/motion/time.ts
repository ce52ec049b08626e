import { parseCell } from '../base/text/numbers';
import { wordSet, wordsOf } from '../base/text/words';

/** Where a table keeps its time. */
export interface TimeColumn {
  column: number;
  /** Seconds per unit, where the label states the unit. */
  scale?: number;
  /** The second half of a stamp that is split into seconds and nanoseconds. */
  nanosecondColumn?: number;
}

const TIME_WORDS = wordSet(
  'time timestamp timestamps times stamp datetime elapsed zeit zeitstempel temps tiempo tempo 时间',
);
const SHORT_TIME_WORDS = wordSet('t ts sec secs second seconds ms date');
const NANOSECOND_PARTS = wordSet('nsec nsecs nanosec nanosecs nanos');
const NOT_A_CLOCK = wordSet('delta dt cycle execution step period duration');
const SCALES: [ReadonlySet<string>, number][] = [
  [wordSet('ms msec millis millisecond milliseconds'), 1e-3],
  [wordSet('us µs μs usec micros microsecond microseconds'), 1e-6],
  [wordSet('ns nanosecond nanoseconds'), 1e-9],
];

/** 0 for a label that is not the time; higher for a better one. */
export function timeRank(label: string): number {
  const words = wordsOf(label);
  if (words.some((word) => NOT_A_CLOCK.has(word) || NANOSECOND_PARTS.has(word))) return 0;
  // A message's own stamp is closer to the motion than the time at which it was logged.
  if (words.some((word) => TIME_WORDS.has(word))) return words.includes('header') ? 3 : 2;
  return SHORT_TIME_WORDS.has(words[0]) && words.length <= 2 && !/\d/.test(label) ? 1 : 0;
}

export function timeScaleIn(label: string): number | undefined {
  const words = wordsOf(label);
  return SCALES.find(([names]) => words.some((word) => names.has(word)))?.[1];
}

export function findTimeColumn(
  labels: readonly string[],
  sample: number[][],
  taken: readonly number[],
): TimeColumn | undefined {
  const isAllZero = (column: number): boolean => sample.length > 1 && sample.every((row) => row[column] === 0);
  const nanoseconds = labels.findIndex((label) => NANOSECOND_PARTS.has(wordsOf(label).at(-1) ?? ''));
  const isSplit = (label: string): boolean => nanoseconds >= 0 && /(?<![a-z])sec(?:ond)?s?$/i.test(label);
  const ranks = labels.map((label, column) =>
    taken.includes(column) || (isAllZero(column) && !isSplit(label)) ? 0 : timeRank(label),
  );
  const column = ranks.indexOf(ranks.reduce((a, b) => Math.max(a, b), 1));
  if (column < 0) return undefined;
  return {
    column,
    scale: timeScaleIn(labels[column]),
    nanosecondColumn: isSplit(labels[column]) ? nanoseconds : undefined,
  };
}

/**
 * A time in seconds. With no stated unit, a number too large for seconds since 1970 is milli-, micro- or nanoseconds.
 */
export function toSeconds(value: number, scale?: number): number {
  return value * (scale ?? (value > 1e17 ? 1e-9 : value > 1e14 ? 1e-6 : value > 1e11 ? 1e-3 : 1));
}

const CLOCK =
  /^(?:(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})[T\s_/,]+)?(\d{1,3}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([AP]M)?\s*(?:Z|UTC|([+-]\d\d):?(\d\d))?$/i;

/** The seconds of a date with a time of day, or of a time of day alone; NaN for anything else. */
export function parseClock(text: string): number {
  const match = CLOCK.exec(text.trim());
  if (!match) return NaN;
  const [, year, month, day, hours, minutes, seconds = '0', half, zoneHours = '0', zoneMinutes = '0'] = match as (
    string | undefined
  )[];
  const hour = half ? (Number(hours) % 12) + (half.toUpperCase() === 'PM' ? 12 : 0) : Number(hours);
  const zone = 60 * Number(zoneHours) + (zoneHours.startsWith('-') ? -1 : 1) * Number(zoneMinutes);
  // Only differences matter, so a date whose day and month could be either way round is left out.
  const date = year?.length === 4 ? Date.UTC(Number(year), Number(month) - 1, Number(day)) / 1000 : 0;
  return date + 3600 * hour + 60 * (Number(minutes) - zone) + parseCell(seconds, 0, seconds.length);
}
