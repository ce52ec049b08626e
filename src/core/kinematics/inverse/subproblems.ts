// The geometric subproblems of inverse kinematics, after Elias and Wen (IK-Geo, arXiv 2211.05737). Axes are unit
// vectors. Where there is no exact answer, the nearest is given, so that a solution stays defined at a singularity and
// out of reach. Nothing is allocated: results go into objects that are used again, and no fraction is passed or
// returned, since V8 would box it.
import type { Vec3 } from '../../geometry/transform';

export class Angle {
  radians = NaN;
  cos = NaN;
  sin = NaN;

  /** Subproblem 1: becomes the angle about `axis` that turns `from` onto `to`. */
  // prettier-ignore
  setOnto(axis: Vec3, from: Vec3, to: Vec3): this {
    // The parts across the axis, turned by a right angle. Those along it would drown them beside a singularity.
    const x = axis[0], y = axis[1], z = axis[2];
    const a0 = y * from[2] - z * from[1], a1 = z * from[0] - x * from[2], a2 = x * from[1] - y * from[0];
    const b0 = y * to[2] - z * to[1], b1 = z * to[0] - x * to[2], b2 = x * to[1] - y * to[0];
    this.cos = a0 * b0 + a1 * b1 + a2 * b2;
    this.sin = x * (a1 * b2 - a2 * b1) + y * (a2 * b0 - a0 * b2) + z * (a0 * b1 - a1 * b0);
    return this.normalise();
  }

  /** Subproblem 4: becomes one of the two angles at which a harmonic is zero. `side` is 1 or -1. */
  setZeroOf({ cos, sin, constant }: Harmonic, side: number): this {
    const across = side * Math.sqrt(Math.max(0, cos * cos + sin * sin - constant * constant));
    this.cos = -constant * cos - across * sin;
    this.sin = -constant * sin + across * cos;
    return this.normalise();
  }

  /** Takes `cos` and `sin` as a direction of any length. With none, any angle will do. */
  normalise(): this {
    const length = Math.sqrt(this.cos * this.cos + this.sin * this.sin);
    this.cos = length > 0 ? this.cos / length : 1;
    this.sin = length > 0 ? this.sin / length : 0;
    this.radians = Math.atan2(this.sin, this.cos);
    return this;
  }
}

/** cos·cos θ + sin·sin θ + constant, as a function of an angle θ. */
export class Harmonic {
  cos = NaN;
  sin = NaN;
  constant = NaN;

  /** Becomes the height of `point` along `normal` while it turns about `axis`, forwards or (-1) backwards. */
  // prettier-ignore
  setHeight(normal: Vec3, axis: Vec3, point: Vec3, sense = 1): this {
    const n0 = normal[0], n1 = normal[1], n2 = normal[2], x = axis[0], y = axis[1], z = axis[2];
    const p0 = point[0], p1 = point[1], p2 = point[2];
    this.constant = (n0 * x + n1 * y + n2 * z) * (p0 * x + p1 * y + p2 * z);
    this.cos = n0 * p0 + n1 * p1 + n2 * p2 - this.constant;
    this.sin = sense * (n0 * (y * p2 - z * p1) + n1 * (z * p0 - x * p2) + n2 * (x * p1 - y * p0));
    return this;
  }

  /** Becomes half the squared length of `fixed` + `point`, while that turns. Its zeros solve subproblem 3. */
  setHalfSquare(fixed: Vec3, axis: Vec3, point: Vec3, sense = 1): this {
    this.setHeight(fixed, axis, point, sense);
    for (let i = 0; i < 3; i++) this.constant += (fixed[i] * fixed[i] + point[i] * point[i]) / 2;
    return this;
  }

  /** Adds a · b, or half of it, with a sign. `halves` is a whole number. */
  addHalves(halves: number, a: Vec3, b: Vec3): this {
    this.constant += (halves * (a[0] * b[0] + a[1] * b[1] + a[2] * b[2])) / 2;
    return this;
  }
}

/** Turns `point` about `axis`, forwards or (-1) backwards, into `out`, which may be `point` itself. */
// prettier-ignore
export function turn(out: Vec3, axis: Vec3, angle: Angle, point: Vec3, sense = 1): Vec3 {
  const cos = angle.cos, sin = sense * angle.sin, x = point[0], y = point[1], z = point[2];
  const along = (1 - cos) * (axis[0] * x + axis[1] * y + axis[2] * z);
  out[0] = cos * x + sin * (axis[1] * z - axis[2] * y) + along * axis[0];
  out[1] = cos * y + sin * (axis[2] * x - axis[0] * z) + along * axis[1];
  out[2] = cos * z + sin * (axis[0] * y - axis[1] * x) + along * axis[2];
  return out;
}

export function turnBack(out: Vec3, axis: Vec3, angle: Angle, point: Vec3): Vec3 {
  return turn(out, axis, angle, point, -1);
}

/** out = a + factor·b, with a whole number as the factor. */
export function combine(out: Vec3, a: Vec3, factor: number, b: Vec3): Vec3 {
  for (let i = 0; i < 3; i++) out[i] = a[i] + factor * b[i];
  return out;
}

export function scratchVector(): Vec3 {
  return [NaN, NaN, NaN];
}
