import { compose, rotationAbout, type Vec3 } from '../../geometry/transform';
import type { Chain } from '../../robot/chain';
import { alignToZ } from './alignedChain';

/**
 * A joint as the fast path walks it: a shift, a twist about X, and then its own turn about Z or slide along it.
 * Its numbers are fields, since the bounds checks of an array would cost more than the arithmetic.
 */
export interface FastStep {
  shiftX: number;
  shiftY: number;
  shiftZ: number;
  twistCos: number;
  twistSin: number;
  /** Radians about Z, beside the joint's own motion. */
  turn: number;
  isPrismatic: boolean;
  variable: number;
  multiplier: number;
  offset: number;
  /** At the pose last placed, in the base link's frame: a point on the joint's axis, and that axis's direction. */
  px: number;
  py: number;
  pz: number;
  ax: number;
  ay: number;
  az: number;
}

/**
 * Any rotation is Rz(a)·Rx(α)·Rz(b), and both turns about Z can join those of the joints beside them, which leaves
 * fewer products for each step. `firstTurn` is the one that has no joint before it. `tool` is in the last step's frame.
 */
export function fastStepsOf(chain: Chain): { steps: FastStep[]; firstTurn: number; tool: Vec3 } {
  const aligned = alignToZ(chain);
  const turnsBefore = aligned.steps.map(({ origin: { rotation } }) => Math.atan2(rotation[2], -rotation[5]));
  const steps = aligned.steps.map(({ origin, isPrismatic, variable, multiplier, offset }, index): FastStep => {
    const { rotation, translation } = compose(rotationAbout([0, 0, 1], -turnsBefore[index]), origin);
    const [shiftX, shiftY, shiftZ] = translation;
    const turn = Math.atan2(-rotation[1], rotation[0]) + (turnsBefore[index + 1] ?? 0);
    const [twistCos, twistSin] = [rotation[8], -rotation[5]];
    // prettier-ignore
    return {
      shiftX, shiftY, shiftZ, twistCos, twistSin, turn, isPrismatic, variable, multiplier, offset,
      px: NaN, py: NaN, pz: NaN, ax: NaN, ay: NaN, az: NaN,
    };
  });
  return { steps, firstTurn: turnsBefore[0], tool: aligned.tool.translation };
}
