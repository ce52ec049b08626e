import { listOf } from '../base/text/format';
import type { AngleUnit } from '../base/units';
import { solutionsOf, type Solution } from '../kinematics/inverse/solutions';
import { analysePose, type PoseAnalysis } from '../kinematics/metrics/pose';
import type { Model } from '../kinematics/model';
import { parsePose } from '../motion/typedPose';
import { parseToolPose } from '../motion/typedToolPose';
import { isWithin, LIMIT_TOLERANCE } from '../robot/limits';
import { explainPose } from './explain';
import { describeExcess } from './jointLimit';
import { poseReport } from './poseReport';
import { describeSolutions, solutionTable } from './solutionReport';

/** What was typed into Analyze Pose or given to `pose`, with the joint values that it stands for. */
export interface TypedVerdict {
  /** For a tool pose, its best solution. Undefined where it is out of reach. */
  pose?: PoseAnalysis;
  unit: AngleUnit;
  /** For a tool pose: every branch, best first. */
  solutions?: Solution[];
  /** One line, with how the text was read. */
  message: string;
  /** It is in reach, inside the limits and clear of singularities. */
  isFine: boolean;
  /** The full account, as lines for a fixed-width font. */
  report(): string[];
}

/** Throws a `Refusal` for a text that is no joint values. */
export function judgeJoints(model: Model, text: string, stated?: AngleUnit): TypedVerdict {
  const { q, unit } = parsePose(text, model.chain, stated);
  return judgePose(model, q, unit);
}

export function judgePose(model: Model, q: number[], unit: AngleUnit): TypedVerdict {
  const pose = analysePose(model, q);
  const limits = describeLimits(model, q, unit);
  return {
    pose,
    unit,
    message: `${limits}${explainPose(model, pose).message} Read as ${unit}.`,
    isFine: pose.level === 'ok' && !limits,
    report: () => poseReport(model, pose, unit),
  };
}

/** Throws a `Refusal` for a text that is no tool pose. Joint angles are shown in `unit`. */
export function judgeToolPose(model: Model, text: string, unit: AngleUnit, stated?: AngleUnit): TypedVerdict {
  const { pose: target, form } = parseToolPose(text, model, stated);
  const found = solutionsOf(model, target);
  const { solutions } = found;
  const summary = `${describeSolutions(model, found)} Read as a tool pose: ${form}.`;
  if (solutions.length === 0) return { unit, solutions, message: summary, isFine: false, report: () => [summary] };
  const pose = analysePose(model, solutions[0].q);
  const limits = describeLimits(model, pose.q, unit);
  return {
    pose,
    unit,
    solutions,
    message: `${summary} The best: ${limits}${explainPose(model, pose).message}`,
    isFine: pose.level === 'ok' && !limits,
    report: () => [
      summary,
      '',
      ...solutionTable(model, solutions, unit),
      '',
      'The best:',
      ...poseReport(model, pose, unit),
    ],
  };
}

/** A sentence, and a space, for the first joint that is past a limit. */
function describeLimits({ chain }: Model, q: readonly number[], unit: AngleUnit): string {
  const outside = chain.joints.flatMap((joint, j) => (isWithin(joint, q[j], LIMIT_TOLERANCE) ? [] : j));
  if (outside.length === 0) return '';
  const others =
    outside.length > 1 ? `Also outside: ${listOf(outside.slice(1).map((j) => chain.joints[j].name))}. ` : '';
  return `${describeExcess(chain.joints[outside[0]], q[outside[0]], unit)}. ${others}`;
}
