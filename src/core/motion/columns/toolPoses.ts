import type { Orientation } from '../../base/readingOptions';
import { Refusal } from '../../base/refusal';
import { plural } from '../../base/text/format';
import { wordSet } from '../../base/text/words';
import type { Columns } from '../draft';
import { timeRank } from '../time';
import type { Found } from './binding';
import { namesOtherQuantity, parseLabel } from './labels';

const VALUE_NAMES = { xyzw: 'qx qy qz qw', wxyz: 'qw qx qy qz', rpy: 'roll pitch yaw', rotvec: 'rx ry rz', none: '' };
const TURNING = wordSet('q quat quaternion o ori orient orientation r rot rotation rotvec phi euler eul angle');
const NOT_A_PLACE = wordSet('f a w m g gyro mag accelerometer twist wrench linear angular joint marker');

/** The column of each part of a pose that the labels name, under keys such as "x", "turn w" or "roll". */
function findParts(labels: string[]): Map<string, number> {
  const parts = new Map<string, number>();
  labels.forEach((label, column) => {
    const { words: whole, isOtherQuantity } = parseLabel(label);
    const words = whole.flatMap((word) => /^(q|r|p|t|o|f|v|a|phi|rot|pos)([wxyz])$/.exec(word)?.slice(1) ?? word);
    const at = words.findLastIndex((word) => /^(?:[wxyz]|roll|pitch|yaw)$/.test(word));
    const others = words.filter((_, index) => index !== at);
    const isTurn = others.some((word) => TURNING.has(word));
    let key: string | undefined = words.length === 1 ? words[0] : undefined;
    if (at >= 0) key = isTurn && words[at].length === 1 ? `turn ${words[at]}` : words[at];
    // UR controllers number the parts of a pose; ABB and MATLAB those of a quaternion.
    else if (/^\d$/.test(words.at(-1) ?? ''))
      key = `${words.includes('pose') && words.includes('tcp') ? 'pose' : isTurn ? 'turn' : ''} ${words.at(-1)}`;
    const isOther =
      isOtherQuantity || namesOtherQuantity(others) || (at >= 0 && others.some((word) => NOT_A_PLACE.has(word)));
    if (key && !isOther && (!parts.has(key) || words.includes('actual'))) parts.set(key, column);
  });
  return parts;
}

const POSITIONS = [
  ['x', 'y', 'z'],
  ['pose 0', 'pose 1', 'pose 2'],
];
/** In the order in which they are tried. `isAssumed` marks a spelling that makers use for different things. */
const SPELLINGS: [keys: string, orientation: Orientation, isAssumed?: boolean][] = [
  ['turn x,turn y,turn z,turn w', 'xyzw'],
  ['turn x,turn y,turn z,w', 'xyzw'],
  ['turn 0,turn 1,turn 2,turn 3', 'wxyz', true],
  ['turn 1,turn 2,turn 3,turn 4', 'wxyz', true],
  ['roll,pitch,yaw', 'rpy'],
  ['c,b,a', 'rpy', true],
  ['w,p,r', 'rpy'],
  ['pose 3,pose 4,pose 5', 'rotvec'],
  ['turn x,turn y,turn z', 'rotvec', true],
];

function columnsOf(parts: Map<string, number>, keys: string[]): number[] | undefined {
  return keys.every((key) => parts.has(key)) ? keys.map((key) => parts.get(key) as number) : undefined;
}

/** Whether the columns are Cartesian poses: labelled x, y and z, or ending in a unit quaternion. */
export function looksLikeToolPoses({ labels, sample, width }: Columns): boolean {
  if (labels) return POSITIONS.some((keys) => columnsOf(findParts(labels), keys));
  // Rounded to three decimals, a quaternion is still this close; joint values would have to stay so all along.
  const isUnit = (row: number[]): boolean =>
    Math.abs(Math.hypot(...row.slice(-4)) - 1) < (sample.length > 1 ? 1.5e-3 : 1e-5);
  return (
    (width === 7 || width === 8) &&
    sample.length > 0 &&
    sample.every(isUnit) &&
    sample.some((row) => row.slice(-4).filter(Boolean).length > 1 || sample.length > 1)
  );
}

/**
 * The columns of tool poses. `declared` is the user's word on the orientation, whose columns are then taken in file
 * order.
 */
export function bindToolPoses(columns: Columns, declared?: Orientation): Found {
  const { labels = [], width, span, sample } = columns;
  const parts = findParts(labels);
  const position = POSITIONS.map((keys) => columnsOf(parts, keys)).find(Boolean);
  const finish = (found: number[], orientation: Orientation | 'none', isOrientationAssumed?: boolean): Found => {
    const names = ['x', 'y', 'z', ...VALUE_NAMES[orientation].split(' ').filter(Boolean)];
    if (found.length !== names.length || found[0] < 0) {
      throw new Refusal(
        'joint-mismatch',
        `A pose with ${orientation} has ${names.length} values, but the rows have ${plural(width, 'value')}.`,
        span,
      );
    }
    return { matchedBy: position ? 'name' : 'position', columns: found, names, orientation, isOrientationAssumed };
  };

  if (!position) {
    const count = 3 + VALUE_NAMES[declared ?? 'xyzw'].split(' ').length;
    const first = width === count + 1 ? 1 : 0;
    const found = finish(
      Array.from({ length: width - first }, (_, index) => first + index),
      declared ?? 'xyzw',
      !declared,
    );
    return first ? { ...found, time: { column: 0 } } : found;
  }
  const [keys, orientation, isAssumed] = SPELLINGS.find(([spelling]) => columnsOf(parts, spelling.split(','))) ?? [];
  const turn = keys ? (columnsOf(parts, keys.split(',')) as number[]) : [];
  if (declared) {
    const rest = labels.flatMap((label, column) => (column > position[2] && !timeRank(label) ? column : []));
    const own = keys === 'c,b,a' ? turn : turn.toSorted((a, b) => a - b);
    return finish([...position, ...(keys ? own : rest.slice(0, VALUE_NAMES[declared].split(' ').length))], declared);
  }
  // No rotation vector is this long, so rx, ry and rz are then angles about the three axes.
  const isEuler =
    orientation === 'rotvec' &&
    (sample.some((row) => turn.some((column) => Math.abs(row[column]) > 7)) || /eul|phi|deg|°/i.test(labels[turn[0]]));
  const isStated = /rotvec/i.test(labels[turn[0]] ?? '');
  return finish(
    [...position, ...turn],
    isEuler ? 'rpy' : (orientation ?? 'none'),
    (isAssumed && !isStated) || columns.isOrderUnstated,
  );
}
