import { add, cross, dot, norm, scale, subtract, type Vec3 } from './transform';

/** `direction` has unit length. */
export interface Line {
  point: Vec3;
  direction: Vec3;
}

/** The point of a line that is nearest to another line, which is not parallel to it. */
export function nearestOn(line: Line, other: Line): Vec3 {
  const normal = cross(other.direction, cross(line.direction, other.direction));
  const distance = dot(subtract(other.point, line.point), normal) / (dot(line.direction, normal) || 1);
  return add(line.point, scale(line.direction, distance));
}

export function distanceFromLine({ point, direction }: Line, other: Vec3): number {
  return norm(cross(direction, subtract(other, point)));
}

/** To within what a URDF's rounded angles and a calibration leave. */
export function areParallel(a: Line, b: Line): boolean {
  return norm(cross(a.direction, b.direction)) < 0.01;
}
