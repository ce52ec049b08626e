// The geometric subproblems of inverse kinematics, after Elias and Wen (IK-Geo, arXiv 2211.05737). Axes are unit
// vectors and angles radians. Results go into arguments, so nothing is allocated. Where there is no exact answer, the
// nearest is given, so that a solution stays defined at a singularity and out of reach.
import { dot, type Vec3 } from '../../geometry/transform';

/** cos·cos θ + sin·sin θ + constant, as a function of an angle θ. */
export class Harmonic {
  cos = NaN;
  sin = NaN;
  constant = NaN;

  /** Becomes the height of `point` along `normal` while it turns about `axis`, forwards or (-1) backwards. */
  setHeight(normal: Vec3, axis: Vec3, point: Vec3, sense = 1): this {
    this.constant = dot(normal, axis) * dot(axis, point);
    this.cos = dot(normal, point) - this.constant;
    this.sin = sense * tripleProduct(normal, axis, point);
    return this;
  }

  setSum(weightA: number, a: Harmonic, weightB: number, b: Harmonic): this {
    this.cos = weightA * a.cos + weightB * b.cos;
    this.sin = weightA * a.sin + weightB * b.sin;
    this.constant = weightA * a.constant + weightB * b.constant;
    return this;
  }

  at(angle: number): number {
    return this.cos * Math.cos(angle) + this.sin * Math.sin(angle) + this.constant;
  }

  /** Subproblem 4: one of the two angles at which it has a value. `side` is 1 or -1. */
  angleFor(value: number, side: number): number {
    const rest = value - this.constant;
    const slack = this.cos * this.cos + this.sin * this.sin - rest * rest;
    return Math.atan2(this.sin, this.cos) + side * Math.atan2(Math.sqrt(Math.max(0, slack)), rest);
  }
}

export function tripleProduct(a: Vec3, b: Vec3, c: Vec3): number {
  return a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/** Turns `point` about `axis` into `out`, which may be `point` itself. */
export function turn(out: Vec3, axis: Vec3, angle: number, point: Vec3): Vec3 {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const along = (1 - cos) * dot(axis, point);
  const x = point[0];
  const y = point[1];
  const z = point[2];
  out[0] = cos * x + sin * (axis[1] * z - axis[2] * y) + along * axis[0];
  out[1] = cos * y + sin * (axis[2] * x - axis[0] * z) + along * axis[1];
  out[2] = cos * z + sin * (axis[0] * y - axis[1] * x) + along * axis[2];
  return out;
}

/** out = a + factor·b */
export function combine(out: Vec3, a: Vec3, factor: number, b: Vec3): Vec3 {
  for (let i = 0; i < 3; i++) out[i] = a[i] + factor * b[i];
  return out;
}

export function scratchVector(): Vec3 {
  return [NaN, NaN, NaN];
}

const [fromAcross, toAcross] = [scratchVector(), scratchVector()];

/** Subproblem 1: the angle about `axis` that turns `from` onto `to`. */
export function angleOnto(axis: Vec3, from: Vec3, to: Vec3): number {
  // The parts along the axis go first, since they would drown the rest beside a singularity.
  combine(fromAcross, from, -dot(axis, from), axis);
  combine(toAcross, to, -dot(axis, to), axis);
  return Math.atan2(tripleProduct(axis, fromAcross, toAcross), dot(fromAcross, toAcross));
}

const height = new Harmonic();

/** Subproblem 3: one of the two angles about `axis` that give fixed + turned `point` a length. `side` is 1 or -1. */
export function angleForLength(axis: Vec3, fixed: Vec3, point: Vec3, squaredLength: number, side: number): number {
  return height
    .setHeight(fixed, axis, point)
    .angleFor((squaredLength - dot(fixed, fixed) - dot(point, point)) / 2, side);
}
