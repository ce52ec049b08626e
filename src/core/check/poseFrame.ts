import type { Problem } from '../base/finding';
import type { ReadingOptions } from '../base/readingOptions';
import { listOf, quote } from '../base/text/format';
import { IDENTITY, type Transform } from '../geometry/transform';
import type { Draft } from '../motion/draft';
import { rotationOf } from '../motion/toolPoses';
import { fixedFrame } from '../robot/fixedFrame';
import type { Robot } from '../robot/robot';

/** The frame that a file's tool poses are given in. */
export interface PoseFrame {
  /** In the base link's frame. Undefined where it is that. */
  transform?: Transform;
  name: string;
  problems: Problem[];
}

/** Names that usually stand for the robot's own base where its description does not have them. */
const USUAL_BASES = /^(?:world|map|odom|base|base_link|base_frame)$/i;

/** The `frame` option comes first, and then the `frame_id` that the file's messages state. */
export function findPoseFrame(robot: Robot, base: string, draft: Draft, stated: ReadingOptions['frame']): PoseFrame {
  if (Array.isArray(stated)) return { transform: transformOf(stated), name: 'the stated frame', problems: [] };
  const names = [
    ...new Set((stated === undefined ? (draft.frameNames?.() ?? []) : [stated]).map((name) => name.replace(/^\//, ''))),
  ];
  if (names.length === 0 || (names.length === 1 && names[0] === base)) return { name: base, problems: [] };
  const transform = names.length === 1 ? fixedFrame(robot, base, names[0]) : undefined;
  if (transform) return { transform, name: names[0], problems: [] };

  const doubt =
    names.length > 1
      ? `The poses name several frames (${listOf(names.map(quote))})`
      : `The poses are in ${quote(names[0])}, which is no link that is fixed to ${base}`;
  const problem: Problem = {
    code: 'assumption',
    severity: names.every((name) => USUAL_BASES.test(name) && !robot.links.includes(name)) ? 'info' : 'warning',
    message: `${doubt}, so they were read in ${base}. State where the frame lies with "# frame: x, y, z, roll, pitch, yaw".`,
    span: draft.columns.span,
    choices: [{ title: `The poses are in ${base}`, options: { frame: base } }],
  };
  return { name: base, problems: [problem] };
}

/** A position in metres, and then nothing, or roll, pitch and yaw in radians, or a quaternion with w last. */
function transformOf(values: number[]): Transform {
  const { rotation } =
    values.length > 3 ? { rotation: rotationOf(values.length === 7 ? 'xyzw' : 'rpy', values, 3, 1) } : IDENTITY;
  return { rotation, translation: [values[0], values[1], values[2]] };
}
