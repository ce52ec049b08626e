import { Refusal } from './finding';
import { ellipsoidsOf } from './kinematics/ellipsoids';
import type { Model } from './kinematics/model';
import type { PoseAnalysis } from './kinematics/pose';
import type { Chain, ChainJoint } from './robot/chain';
import { isWithin } from './robot/limits';
import { explainPose } from './rules/explain';
import { DEGREE, formatFixed, formatNumber, listOf, plural } from './text/format';
import { parseNumberList } from './text/numbers';
import { angleUnitIn } from './trajectory/labels';
import { isUsableValue } from './trajectory/sink';
import type { AngleUnit } from './trajectory/trajectory';
import { resolveUnits } from './trajectory/units';

/** Reads joint values that a user typed, such as "0, -90, 90 deg". Throws a `Refusal`. */
export function parsePose(text: string, { joints }: Chain, unit?: AngleUnit): { q: number[]; unit: AngleUnit } {
  const values = parseNumberList(text.replace(/°|deg(?:rees)?|rad(?:ians)?/gi, ' '));
  if (values.length !== joints.length) {
    const names = listOf(joints.map(({ name }) => name));
    const message = `${plural(values.length, 'value')} given, but the chain has ${plural(joints.length, 'joint')} (${names}).`;
    throw new Refusal('joint-mismatch', message);
  }
  const bad = values.findIndex((value) => !isUsableValue(value));
  if (bad >= 0) throw new Refusal('bad-waypoint', `Value ${bad + 1}, for ${joints[bad].name}, is not a usable number.`);
  const labelled = joints.map(({ type }) => (type === 'prismatic' ? 'm' : undefined));
  const units = resolveUnits(joints, values, { forced: angleUnitIn(text) ?? unit, labelled });
  return { q: values.map((value, j) => value * units.scales[j]), unit: units.unit };
}

/** A pose as `parsePose` reads it. */
export function formatPose(q: ArrayLike<number>, { joints }: Chain, unit: AngleUnit): string {
  const values = joints.map(({ type }, j) =>
    Number((q[j] / (type !== 'prismatic' && unit === 'deg' ? DEGREE : 1)).toFixed(6)),
  );
  return `${values.join(', ')} ${unit}`;
}

export function formatJointValue({ type }: ChainJoint, value: number, unit: AngleUnit): string {
  if (type === 'prismatic') return `${formatFixed(1000 * value, 1)} mm`;
  return unit === 'deg' ? `${formatFixed(value / DEGREE, 1)}°` : `${formatFixed(value, 3)} rad`;
}

export function describeChain({ chain, task }: Model): string {
  return `${plural(chain.joints.length, 'joint')}, ${chain.base} → ${chain.tip}${task === 'full' ? '' : `, ${task} only`}`;
}

/** The figures of a pose, as names and values. */
export function poseFigures(pose: PoseAnalysis): [string, string][] {
  return [
    ['Condition number κ', formatNumber(pose.conditionNumber)],
    ['Smallest singular value σmin', formatNumber(pose.sigmaMin)],
    ['Manipulability', formatNumber(pose.manipulability)],
    ['Velocity scaling 1/κ', formatNumber(1 / pose.conditionNumber)],
    ['Tool position', `${pose.position.map((value) => formatFixed(value, 4)).join(', ')} m`],
  ];
}

/** A full account of a pose, as lines for a fixed-width font. */
export function poseReport(model: Model, pose: PoseAnalysis, unit: AngleUnit): string[] {
  const numbers = (values: number[]): string => values.map((value) => formatNumber(value)).join(', ');
  const { message, causes, region } = explainPose(model, pose);
  const { linear, angular } = ellipsoidsOf(pose.jacobian);
  const joints = model.chain.joints.map((joint, j): [string, string] => {
    const note = isWithin(joint, pose.q[j]) ? '' : ' (outside its limits)';
    return [joint.name, formatJointValue(joint, pose.q[j], unit) + note];
  });
  const figures: string[][] = [
    ['Level', pose.level],
    ...(region
      ? [
          ['Cause', causes.join(', ')],
          ['Region', region],
        ]
      : []),
    ...poseFigures(pose),
    ...(pose.determinant === null ? [] : [['Determinant', formatNumber(pose.determinant)]]),
    ['Singular values', numbers(pose.singularValues)],
    ['Linear velocity ellipsoid', numbers(linear.velocity.radii)],
    ['Angular velocity ellipsoid', numbers(angular.velocity.radii)],
    ['Force ellipsoid', numbers(linear.force.radii)],
    ['Torque ellipsoid', numbers(angular.force.radii)],
  ];
  const width = Math.max(...[...joints, ...figures].map(([name]) => name.length));
  const table = (rows: string[][]): string[] => rows.map(([name, value]) => `  ${name.padEnd(width)}  ${value}`);
  return [message, '', ...table(joints), '', ...table(figures)];
}
