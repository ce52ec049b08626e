import { mostly } from '../base/arrays';
import { Refusal } from '../base/refusal';
import { formatNumber } from '../base/text/format';
import type { Span } from '../base/text/lines';
import { DEGREE, type AngleUnit } from '../base/units';
import type { ChainJoint } from '../robot/chain';
import type { ValueUnit } from './columns/labels';
import type { Trajectory } from './trajectory';

export interface UnitHints {
  /** From a flag or a directive. It wins over the labels. */
  forced?: AngleUnit;
  /** For each joint, from its column's label. */
  labelled: (ValueUnit | undefined)[];
  /** From the project's or the editor's settings. The labels win over it. */
  configured?: AngleUnit;
}

export type Units = Pick<Trajectory, 'unit' | 'unitOrigin' | 'scales'>;

/** Decides what the file's numbers mean. `values` holds one pose after another, as written. */
export function resolveUnits(joints: readonly ChainJoint[], values: ArrayLike<number>, hints: UnitHints): Units {
  const { forced, labelled, configured } = hints;
  const angleLabels = labelled.map((unit, j) =>
    joints[j].type !== 'prismatic' && (unit === 'rad' || unit === 'deg') ? unit : undefined,
  );
  const declared = forced ?? angleLabels.find(Boolean);
  const unit = declared ?? configured ?? (looksLikeDegrees(joints, values) ? 'deg' : 'rad');
  const scales = joints.map((joint, j) => {
    if (joint.type !== 'prismatic') return (forced ?? angleLabels[j] ?? unit) === 'deg' ? DEGREE : 1;
    return labelled[j] === 'mm' || (labelled[j] !== 'm' && looksLikeMillimetres(joints, values, j)) ? 1e-3 : 1;
  });
  return { unit, unitOrigin: declared ? 'file' : configured ? 'settings' : 'assumed', scales };
}

/** The size beyond which a value is more than a limit fault, in radians or metres. */
function plausibleSize({ type, lower, upper }: ChainJoint): number {
  const limit = Math.max(Math.abs(lower), Math.abs(upper));
  if (type === 'prismatic') return Math.max(3 * limit, 0.5);
  // A joint with no limits can wind up several turns; others are often logged within ±2π whatever their limits.
  return limit > 100 ? 30 : 1.25 * Math.max(limit, 2 * Math.PI);
}

/** Degrees, only where radians are implausible: one stray value among many ordinary ones is a fault of that value. */
function looksLikeDegrees(joints: readonly ChainJoint[], values: ArrayLike<number>): boolean {
  let sizeable = 0;
  let implausible = 0;
  let wound = 0;
  joints.forEach((joint, j) => {
    if (joint.type === 'prismatic') return;
    const largest = plausibleSize(joint);
    const before = implausible;
    for (let at = j; at < values.length; at += joints.length) {
      const size = Math.abs(values[at]);
      if (size > 1) sizeable++;
      if (size > largest && size * DEGREE < largest) implausible++;
    }
    if (largest < 30 || joints.length === 1) return;
    // One endless joint that spins on is no evidence; a second one is.
    if (implausible > before && wound++ === 0 && joints.some((other) => plausibleSize(other) < 30))
      implausible = before;
  });
  return implausible >= Math.min(2, values.length / joints.length) && implausible > 0.2 * sizeable;
}

function looksLikeMillimetres(joints: readonly ChainJoint[], values: ArrayLike<number>, joint: number): boolean {
  const largest = plausibleSize(joints[joint]);
  let moved = 0;
  let implausible = 0;
  for (let at = joint; at < values.length; at += joints.length) {
    const size = Math.abs(values[at]);
    if (size > 0) moved++;
    if (size > largest && size < 1000 * largest) implausible++;
  }
  return 2 * implausible > moved;
}

/** Throws a `Refusal` where most values, already in radians and metres, are far beyond what the joints can take. */
export function requirePlausible(
  joints: readonly ChainJoint[],
  q: Float64Array,
  { unit, unitOrigin, scales }: Units,
  span: Span,
): void {
  const sizes = joints.map(plausibleSize);
  const count = q.length / joints.length;
  const stride = Math.ceil(count / 1000);
  const poses = Array.from({ length: Math.ceil(count / stride) }, (_, index) =>
    [...q.subarray(index * stride * joints.length, (index * stride + 1) * joints.length)].map(Math.abs),
  );
  const farCount = (pose: number[], factor = 1): number => pose.filter((size, j) => size * factor > sizes[j]).length;
  const isFar = (pose: number[]): boolean =>
    farCount(pose) >= Math.min(2, joints.length) && 2 * farCount(pose) > pose.filter((size) => size > 1).length;
  if (!mostly(poses, isFar)) return;

  const fits = (factor: number): boolean => poses.every((pose) => farCount(pose, factor) === 0);
  const perUnit = unit === 'deg' ? DEGREE : 1;
  const largest = Math.max(...poses.flatMap((pose) => pose.map((size, j) => size / scales[j])));
  const asRead = unitOrigin === 'assumed' ? 'radians or degrees' : unit === 'deg' ? 'degrees' : 'radians';
  const what = `Most values are far outside the joints' limits (up to ${formatNumber(largest)}), so their unit is not ${asRead}.`;
  if (unit === 'rad' && fits(DEGREE)) {
    const choices = [{ title: 'The angles are in degrees', options: { unit: 'deg' as const } }];
    throw new Refusal('wrong-unit', `${what} They fit as degrees: state that with "# unit: deg".`, span, choices);
  }
  const hint = fits(DEGREE / 1000 / perUnit)
    ? 'They may be thousandths of a degree, or encoder counts.'
    : 'They may be no joint positions at all.';
  throw new Refusal('wrong-unit', `${what} ${hint} Convert them to radians or degrees.`, span);
}

/** Converts in place to radians and metres. */
export function applyScales(values: Float64Array, scales: readonly number[]): void {
  scales.forEach((scale, joint) => {
    if (scale !== 1) for (let at = joint; at < values.length; at += scales.length) values[at] *= scale;
  });
}
