import {
  compose,
  cross,
  IDENTITY,
  rotate,
  rotationAbout,
  scale,
  subtract,
  translation,
  type Transform,
  type Vec3,
} from '../../geometry/transform';
import type { Chain } from '../../robot/chain';

/** Where a chain's joints and tool are at one pose, in the base link's frame. */
export interface Placement {
  /** For each step, a point on its axis and the axis's direction. */
  axes: { point: Vec3; direction: Vec3 }[];
  tool: Transform;
}

export function jointMotion(axis: Vec3, isPrismatic: boolean, value: number): Transform {
  return isPrismatic ? translation(scale(axis, value)) : rotationAbout(axis, value);
}

export function placeChain(chain: Chain, q: ArrayLike<number>): Placement {
  let frame = IDENTITY;
  const axes = chain.steps.map(({ origin, axis, isPrismatic, variable, multiplier, offset }) => {
    const atRest = compose(frame, origin);
    frame = compose(atRest, jointMotion(axis, isPrismatic, multiplier * q[variable] + offset));
    return { point: atRest.translation, direction: rotate(atRest, axis) };
  });
  return { axes, tool: compose(frame, chain.tool) };
}

/**
 * The 6 × n geometric Jacobian at the tool, in the base link's axes: rows vx vy vz wx wy wz.
 * `leverScale` multiplies the linear rows of revolute joints.
 */
export function jacobianAt(chain: Chain, { axes, tool }: Placement, leverScale = 1): number[][] {
  const jacobian = Array.from({ length: 6 }, () => chain.joints.map(() => 0));
  chain.steps.forEach(({ isPrismatic, variable, multiplier }, index) => {
    const { point, direction } = axes[index];
    const column = isPrismatic
      ? [...direction, 0, 0, 0]
      : [...scale(cross(direction, subtract(tool.translation, point)), leverScale), ...direction];
    column.forEach((value, row) => (jacobian[row][variable] += multiplier * value));
  });
  return jacobian;
}
