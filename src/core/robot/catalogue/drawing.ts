import { distanceBetween, dot, norm, rotate, scale, subtract, type Vec3 } from '../../geometry/transform';
import type { ArmLayout } from './layouts';

export type Paint = 'body' | 'joint' | 'metal';

/** A cylinder between two points of a link's frame, or a sphere where they are one. In metres. */
export interface Piece {
  from: Vec3;
  to: Vec3;
  radius: number;
  paint: Paint;
}

const ORIGIN: Vec3 = [0, 0, 0];

/** The shapes of the base and of each moving link: a housing on each axis, and a tube from there to the next. */
export function drawArm({ joints, flange }: ArmLayout): Piece[][] {
  const ends = [...joints, { origin: flange, axis: [0, 0, 1] as Vec3 }];
  const size = ends.reduce((sum, { origin }) => sum + norm(origin.translation), 0);
  const radiusAt = (link: number): number => size * (0.052 - (0.028 * link) / joints.length);
  return ends.map(({ origin, axis }, link) => {
    const radius = radiusAt(link);
    const [end, nextAxis] = [origin.translation, rotate(origin, axis)];
    // A link runs across to the next axis, and then along it.
    const bend = subtract(end, scale(nextAxis, dot(end, nextAxis)));
    const tube = (from: Vec3, to: Vec3): Piece => ({ from, to, radius: 0.8 * radius, paint: 'body' });
    const tubes = [tube(ORIGIN, bend), tube(bend, end)].filter(({ from, to }) => distanceBetween(from, to) > 1e-4);
    const isLast = link === joints.length;
    const plate: Piece[] = isLast
      ? [{ from: subtract(end, scale(nextAxis, 0.3 * radius)), to: end, radius, paint: 'metal' }]
      : [];
    const start = link === 0 ? [foot(radius)] : housing(joints[link - 1].axis, radius, isLast ? norm(end) : Infinity);
    return [...start, ...tubes, ...(tubes.length > 1 ? [tube(bend, bend)] : []), ...plate];
  });
}

function foot(radius: number): Piece {
  return { from: ORIGIN, to: [0, 0, 0.35 * radius], radius: 1.4 * radius, paint: 'metal' };
}

/** It reaches no further from the joint than `room`. */
function housing(axis: Vec3, radius: number, room: number): Piece[] {
  const along = (length: number): Pick<Piece, 'from' | 'to'> => {
    const half = Math.max(1e-3, Math.min(length, 0.7 * room));
    return { from: scale(axis, -half), to: scale(axis, half) };
  };
  return [
    { ...along(0.95 * radius), radius, paint: 'body' },
    { ...along(1.1 * radius), radius: 0.85 * radius, paint: 'joint' },
  ];
}
