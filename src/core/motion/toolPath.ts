import { fromRotationVector, turnBetween } from '../geometry/rotation';
import {
  add,
  compose,
  cross,
  dot,
  IDENTITY,
  invert,
  norm,
  normalize,
  rotate,
  rotationAbout,
  scale,
  subtract,
  translation,
  type Transform,
  type Vec3,
} from '../geometry/transform';
import { Angle } from '../kinematics/inverse/subproblems';
import type { Move } from './motion';

/** The way of a tool, with the orientation turning evenly about one axis. */
export interface ToolPath {
  /** In metres, of the tool point. */
  length: number;
  /** In radians: how far the tool turns, and for an arc also how far that bends. */
  angle: number;
  /** The pose of the chain's tool at a share of the way, from 0 to 1. */
  poseAt(share: number): Transform;
}

interface Curve {
  length: number;
  sweep: number;
  pointAt(share: number): Vec3;
}

/** The path of a linear or circular move between two poses of the chain's tool. */
export function pathOf(move: Move, start: Transform, end: Transform): ToolPath {
  const { tool, frame = IDENTITY } = move;
  const [from, to] = tool ? [compose(start, tool), compose(end, tool)] : [start, end];
  const via = move.kind === 'circular' ? compose(frame, translation(move.via)).translation : undefined;
  const curve =
    (via && arcThrough(from.translation, via, to.translation)) ?? lineBetween(from.translation, to.translation);
  const turning = turnBetween(from, to);
  const back = tool && invert(tool);
  return {
    length: curve.length,
    angle: Math.max(norm(turning), curve.sweep),
    poseAt(share) {
      const { rotation } = compose(fromRotationVector(scale(turning, share)), from);
      const pose = { rotation, translation: curve.pointAt(share) };
      return back ? compose(pose, back) : pose;
    },
  };
}

function lineBetween(from: Vec3, to: Vec3): Curve {
  const shift = subtract(to, from);
  return { length: norm(shift), sweep: 0, pointAt: (share) => add(from, scale(shift, share)) };
}

/** Undefined where the three points lie on one line. */
function arcThrough(from: Vec3, via: Vec3, to: Vec3): Curve | undefined {
  const [toVia, toEnd] = [subtract(via, from), subtract(to, from)];
  const normal = cross(toVia, toEnd);
  if (norm(normal) <= 1e-7 * norm(toVia) * norm(toEnd)) return undefined;
  const weighted = subtract(scale(toEnd, dot(toVia, toVia)), scale(toVia, dot(toEnd, toEnd)));
  const centre = add(from, scale(cross(weighted, normal), 0.5 / dot(normal, normal)));
  const [axis, radius] = [normalize(normal), subtract(from, centre)];
  const sweep = (new Angle().setOnto(axis, radius, subtract(to, centre)).radians + 2 * Math.PI) % (2 * Math.PI);
  return {
    length: sweep * norm(radius),
    sweep,
    pointAt: (share) => add(centre, rotate(rotationAbout(axis, share * sweep), radius)),
  };
}
