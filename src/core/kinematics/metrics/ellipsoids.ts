import { decompose } from '../../geometry/svd';
import type { Vec3 } from '../../geometry/transform';
import { MAX_CONDITION_NUMBER } from './levels';

export interface Ellipsoid {
  /** Three orthogonal unit vectors in the base link's axes. */
  axes: Vec3[];
  /** The semi-axis along each. */
  radii: number[];
  volume: number;
}

export interface EllipsoidPair {
  /** The tool speeds that joint speeds of unit norm give. It flattens at a singularity. */
  velocity: Ellipsoid;
  /** The tool loads that joint efforts of unit norm hold. A lost direction has the radius 1e12. */
  force: Ellipsoid;
}

/** The ellipsoids of the linear and of the angular rows of a 6 × n Jacobian. */
export function ellipsoidsOf(jacobian: number[][]): { linear: EllipsoidPair; angular: EllipsoidPair } {
  return { linear: pairOf(jacobian.slice(0, 3)), angular: pairOf(jacobian.slice(3)) };
}

function pairOf(rows: number[][]): EllipsoidPair {
  // Zero columns change nothing, and give a chain of one or two joints its three axes.
  const { values, left } = decompose(rows.map((row) => [...row, 0, 0]));
  const withRadii = (radii: number[]): Ellipsoid => {
    return { axes: left as Vec3[], radii, volume: (4 / 3) * Math.PI * radii[0] * radii[1] * radii[2] };
  };
  return {
    velocity: withRadii(values),
    force: withRadii(values.map((value) => Math.min(1 / Math.abs(value), MAX_CONDITION_NUMBER))),
  };
}
