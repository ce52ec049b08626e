import { formatFixed, formatNumber, plural } from '../base/text/format';
import type { AngleUnit } from '../base/units';
import { ellipsoidsOf } from '../kinematics/metrics/ellipsoids';
import type { PoseAnalysis } from '../kinematics/metrics/pose';
import type { Model } from '../kinematics/model';
import { formatJointValue } from '../robot/jointText';
import { isWithin } from '../robot/limits';
import { explainPose } from './explain';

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
