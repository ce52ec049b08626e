import { Refusal, type Choice } from '../finding';
import type { Options } from '../project/options';
import { jointNames, type Chain } from '../robot/chain';
import { listOf, plural, quote } from '../text/format';
import { wordSet, wordsOf } from '../text/words';
import type { Columns } from './draft';
import { isJointLike, mostly, namesOtherQuantity, parseLabel, type ValueUnit } from './labels';
import { matchByName, matchByNumber, preference, sizeOf, type Family } from './matchJoints';
import { findTimeColumn, timeRank, timeScaleIn, type TimeColumn } from './time';
import { bindToolPoses, looksLikeToolPoses, type Orientation } from './toolPoses';

/** Which column holds each value of a waypoint. */
export interface Binding {
  matchedBy: 'name' | 'number' | 'position';
  columns: number[];
  /** For each value, its name in messages and the unit that its label declares. */
  names: string[];
  units: (ValueUnit | undefined)[];
  time?: TimeColumn;
  /** Set where the values are tool poses: x, y, z, and then an orientation written in this way. */
  orientation?: Orientation | 'none';
  isOrientationAssumed?: boolean;
}

const NAME_THEM = 'Name the columns with a "# joint-columns:" comment.';
const ROW_COUNTERS = wordSet('index idx i n no nr id row step frame sample seq point waypoint unnamed');

/** Finds a chain's joints among a file's columns: as the user names them, else by name, number or position. Throws a `Refusal`. */
export function bindColumns(columns: Columns, chain: Chain, options: Options): Binding {
  const joints = jointNames(chain);
  const { labels, sample } = columns;
  let found: Found;
  if (options.jointColumns) {
    if (options.jointColumns.length !== joints.length) {
      throw new Refusal(
        'joint-mismatch',
        `${plural(options.jointColumns.length, 'joint column')} are named, but ${chainHas(joints)}.`,
        columns.span,
      );
    }
    found = { matchedBy: 'name', columns: options.jointColumns.map((column) => columnNamed(columns, column)) };
  } else if (options.orientation) found = bindToolPoses(columns, options.orientation);
  else found = labels ? bindLabelled(columns, labels, joints) : bindBare(columns, chain);

  const given = options.timeColumn === undefined ? undefined : columnNamed(columns, options.timeColumn);
  const labelled = labels ? findTimeColumn(labels, sample, found.columns) : undefined;
  return {
    names: joints,
    units: found.columns.map((column) => (labels && parseLabel(labels[column]).unit) ?? columns.unit),
    ...found,
    time: given === undefined ? (found.time ?? labelled) : { column: given, scale: timeScaleIn(labels?.[given] ?? '') },
  };
}

function columnNamed({ labels = [], width, span }: Columns, name: string | number): number {
  const column =
    typeof name === 'number' ? name - 1 : labels.findIndex((label) => label.toLowerCase() === name.toLowerCase());
  if (column >= 0 && column < width) return column;
  throw new Refusal(
    'joint-mismatch',
    `The file has no column ${typeof name === 'number' ? `${name}, only ${width}` : quote(name)}.`,
    span,
  );
}

function choiceOf(title: string, columns: number[], more: Options = {}): Choice {
  return { title, options: { jointColumns: columns.map((column) => column + 1), ...more } };
}

/** Which of the joints the labels name. */
export function namedJoints(labels: readonly string[], joints: readonly string[]): boolean[] {
  const [family] = matchByName(labels, joints) as (Family | undefined)[];
  return joints.map((_, joint) => family?.columns[joint] !== undefined);
}

export type Found = Pick<Binding, 'matchedBy' | 'columns'> & Partial<Binding>;

function bindLabelled(columns: Columns, labels: string[], joints: string[]): Found {
  const mismatch = (message: string, choices?: Choice[]): Refusal =>
    new Refusal('joint-mismatch', message, columns.span, choices);
  const single = (families: Family[]): number[] => {
    const [best, rival] = families as [Family, Family?];
    const firstOf = (family: Family): number => family.columns.find((column) => column !== undefined) as number;
    const isTied = rival && sizeOf(rival) === sizeOf(best) && preference(rival) === preference(best);
    const clash = best.clash ?? (isTied ? [firstOf(best), firstOf(rival)] : undefined);
    if (!clash) return best.columns.filter((column) => column !== undefined);
    const both = clash.map((column) => `${quote(labels[column])} (column ${column + 1})`).join(' and ');
    const chosen = (family: Family): number[] => family.columns.filter((column) => column !== undefined);
    const readings = isTied
      ? [chosen(best), chosen(rival)]
      : [chosen(best), chosen(best).map((column) => (column === clash[0] ? clash[1] : column))];
    const choices = readings.map((reading, k) =>
      choiceOf(`Read ${labels[clash[k]]} (column ${clash[k] + 1}) and those that go with it`, reading),
    );
    throw mismatch(`${both} could each hold the same joint. ${NAME_THEM}`, choices);
  };

  const byName = matchByName(labels, joints);
  const named = byName.at(0);
  if (named && sizeOf(named) === joints.length) return { matchedBy: 'name', columns: single(byName) };

  const numbered = matchByNumber(labels).filter((family) => !namesOtherSide(family, joints));
  const fitting = numbered.filter((family) => isWholeRun(family, joints.length));
  const isQuaternion = joints.length === 4 && looksLikeToolPoses(columns);
  // Where some names match, numbers may not overrule them, unless the file merely counts from 0.
  const agrees = (found: number[]): boolean => !named || named.columns.every((column, j) => column === found[j]);
  if (fitting.length > 0 && !isQuaternion) {
    const found = single(fitting);
    if (agrees(found) || fitting[0].columns[0] !== undefined) return { matchedBy: 'number', columns: found };
  }
  if ((!named || sizeOf(named) < 3) && looksLikeToolPoses(columns)) return bindToolPoses(columns);

  const values = valueColumns(columns, labels);
  const isNamedExactly = labels.some((label) => joints.includes(label) || /joint/i.test(label));
  const mayBeJoint = (column: number): boolean =>
    isJointLike(labels[column]) || /^\D{1,2}$|\d/.test(labels[column].trim());
  const isPlain = !columns.areJointNames && !isNamedExactly && numbered.every((family) => sizeOf(family) < 4);
  if (isPlain && values.length === joints.length && values.every(mayBeJoint) && agrees(values)) {
    return { matchedBy: 'position', columns: values };
  }

  if (named && sizeOf(named) >= Math.min(joints.length, sizeOf(numbered[0] ?? named)) / 2) {
    const missing = joints.filter((_, joint) => named.columns[joint] === undefined);
    throw mismatch(
      `The file names ${sizeOf(named)} of the chain's ${joints.length} joints. It has no ${listOf(missing, 'or')}.`,
    );
  }
  if (numbered.length > 0 && sizeOf(numbered[0]) > 1) {
    const found = numbered[0].columns.flatMap((column) => (column === undefined ? [] : labels[column]));
    const first = numbered[0].columns.filter((column) => column !== undefined).slice(0, joints.length);
    const choices = found.length > joints.length ? [choiceOf(`Read the first ${joints.length}`, first)] : [];
    throw mismatch(
      `The file has ${plural(found.length, 'numbered joint')} (${listOf(found)}), but ${chainHas(joints)}.`,
      choices,
    );
  }
  const isAboutJoints = columns.areJointNames || mostly(values, (column) => isJointLike(labels[column]));
  const message = `None of the file's names (${listOf(labels.filter(Boolean).map(quote))}) is a joint of the robot: ${chainHas(joints)}.`;
  throw new Refusal(isAboutJoints ? 'joint-mismatch' : 'not-a-trajectory', message, columns.span);
}

function bindBare(columns: Columns, chain: Chain): Found {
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

/** A clock's stamps, or a count of round, equal steps from zero. A joint that is swept evenly starts elsewhere or steps oddly. */
function isClock(values: number[]): boolean {
  const step = values[1] - values[0];
  const isRound = /^[1248]$|^1[26]$|^25$|^5$/.test(String(Number(step.toPrecision(6))).replace(/^[0.]+/, ''));
  const isEven = values.every((value, row) => Math.abs(value - row * step) < 1e-6);
  return values[0] > 1e4 || (values.length >= 50 && isRound && isEven);
}

/** The columns of numbers that are not the time, a row counter or a speed. */
function valueColumns({ sample }: Columns, labels: string[]): number[] {
  return labels.flatMap((label, column) => {
    const { words, isOtherQuantity } = parseLabel(label);
    const isCounter =
      words.length === 0 || (ROW_COUNTERS.has(words[0]) && (words.length === 1 || words[0] === 'unnamed'));
    // "T" is a Motoman's last axis as well as a name for time.
    const isTime = timeRank(label) > (column === 0 ? 0 : 1);
    const isOther = isCounter || isTime || isOtherQuantity || namesOtherQuantity(words) || /grip/i.test(label);
    return !isOther && holdsNumbers(sample, column) ? column : [];
  });
}

function holdsNumbers(sample: number[][], column: number): boolean {
  return 2 * sample.filter((row) => Number.isFinite(row[column])).length >= sample.length;
}

function isWholeRun({ columns }: Family, count: number): boolean {
  const first = columns[0] === undefined ? 1 : 0;
  return columns.length === first + count && sizeOf({ columns, qualifiers: [] }) === count;
}

function namesOtherSide({ qualifiers }: Family, joints: string[]): boolean {
  const words = wordsOf(joints[joints.length - 1]);
  return (
    (qualifiers.includes('left') && words.includes('right')) || (qualifiers.includes('right') && words.includes('left'))
  );
}

function chainHas(joints: string[]): string {
  return `the chain has ${plural(joints.length, 'joint')} (${listOf(joints)})`;
}
