import type { Orientation } from '../../base/readingOptions';
import { Refusal } from '../../base/refusal';
import { plural } from '../../base/text/format';
import { pickColumns } from '../evidence';
import { timeRank } from '../time';
import type { Found } from './binding';
import { bareColumns } from './clock';
import type { Columns } from './columns';
import { findLabelledPose, type LabelledPose } from './poseLabels';

const VALUE_NAMES = { xyzw: 'qx qy qz qw', wxyz: 'qw qx qy qz', rpy: 'roll pitch yaw', rotvec: 'rx ry rz', none: '' };

/** Whether the columns are Cartesian poses: labelled x, y and z, or three numbers beside a unit quaternion. */
export function looksLikeToolPoses(columns: Columns): boolean {
  return (columns.labels ? findLabelledPose(columns.labels) : findBarePose(columns)) !== undefined;
}

/** Rounded to three decimals, a quaternion is still this close; joint values would have to stay so all along. */
export function holdsQuaternion(sample: number[][], columns: number[]): boolean {
  const rows = pickColumns(sample, columns).filter((row) => row.some(Boolean));
  const tolerance = rows.length > 1 ? 1.5e-3 : 1e-5;
  return 2 * rows.length > sample.length && rows.every((row) => Math.abs(Math.hypot(...row) - 1) < tolerance);
}

/** Seven values, perhaps after a time or before a gripper, of which the first or the last four are a quaternion. */
function findBarePose(source: Columns): Pick<Found, 'columns' | 'time'> | undefined {
  const { sample } = source;
  const { columns, stamp } = bareColumns(source);
  if (columns.length !== 7 && columns.length !== 8) return undefined;
  for (const start of columns.length === 8 ? [1, 0] : [0]) {
    const pose = columns.slice(start, start + 7);
    const time = stamp ?? (start === 1 ? { column: columns[0] } : undefined);
    const [head, tail] = [pose.slice(0, 4), pose.slice(3)];
    const isTelling = (quaternion: number[]): boolean =>
      pickColumns(sample, quaternion).some((row) => row.filter(Boolean).length > 1);
    const isUsualLayout = start === columns.length - 7;
    if (holdsQuaternion(sample, tail) && (isTelling(tail) || (isUsualLayout && sample.length > 1)))
      return { columns: pose, time };
    // A few joints that stand still may have unit length by chance.
    const varies = new Set(pickColumns(sample, head).map(String)).size > 2;
    if (holdsQuaternion(sample, head) && varies) return { columns: [...pose.slice(4), ...head], time };
  }
  return undefined;
}

/**
 * The columns of tool poses. `declared` is the user's word on the orientation, whose columns are then taken in file
 * order.
 */
export function bindToolPoses(columns: Columns, declared?: Orientation): Found {
  const pose = columns.labels && findLabelledPose(columns.labels);
  const found = pose ? bindByLabels(columns, pose, declared) : bindByPlace(columns, declared);
  const orientation = found.orientation ?? 'none';
  const names = ['x', 'y', 'z', ...VALUE_NAMES[orientation].split(' ').filter(Boolean)];
  if (found.columns.length === names.length) return { ...found, names, orientation };
  const message = `A pose with ${orientation} has ${names.length} values, but the rows have ${plural(columns.width, 'value')}.`;
  throw new Refusal('joint-mismatch', message, columns.span);
}

function bindByPlace(source: Columns, declared?: Orientation): Found {
  const orientation = declared ?? 'xyzw';
  const count = 3 + VALUE_NAMES[orientation].split(' ').length;
  const { columns, stamp } = bareColumns(source);
  const inOrder =
    columns.length === count + 1
      ? { columns: columns.slice(1), time: { column: columns[0] } }
      : { columns, time: stamp };
  const found = (count === 7 ? findBarePose(source) : undefined) ?? inOrder;
  return { matchedBy: 'position', ...found, orientation, isOrientationAssumed: !declared };
}

function bindByLabels(
  { labels = [], sample, isOrderUnstated }: Columns,
  pose: LabelledPose,
  declared?: Orientation,
): Found {
  const { position, turn, orientation, isAssumed } = pose;
  if (declared) {
    const rest = labels.flatMap((label, column) => (column > position[2] && !timeRank(label) ? column : []));
    // KUKA's A, B and C are yaw, pitch and roll.
    const own = orientation === 'rpy' && declared === 'rpy' ? turn : turn.toSorted((a, b) => a - b);
    const columns = [...position, ...(orientation ? own : rest.slice(0, VALUE_NAMES[declared].split(' ').length))];
    return { matchedBy: 'name', columns, orientation: declared };
  }
  const label = labels[turn[0]] ?? '';
  const isStated = /rot.?vec|rotation.?vector|axis.?angle/i.test(label);
  // Angles in degrees about three axes are far more common than a rotation vector in degrees.
  const isInDegrees = /deg|°/i.test(label) || sample.some((row) => turn.some((column) => Math.abs(row[column]) > 7));
  const isEuler = orientation === 'rotvec' && !isStated && (isInDegrees || /eul|phi|theta|rpy/i.test(label));
  return {
    matchedBy: 'name',
    columns: [...position, ...turn],
    orientation: isEuler ? 'rpy' : orientation,
    isOrientationAssumed: (isAssumed && !isStated) || isOrderUnstated,
  };
}
