import type { Chain } from '../robot/chain';
import { compose, frameWithZ, IDENTITY, invert, rotationAbout, type Vec3 } from './transform';

/** Numbers per step in a packed chain. */
export const STEP_SIZE = 16;

/**
 * A chain as one flat array, with every frame turned so that its joint moves about or along Z.
 * Each step is: rotation (9, row-major), translation (3), variable, multiplier, offset, 1 if prismatic.
 * One more entry follows the steps, whose rotation and translation place the tool.
 */
export function packChain(chain: Chain): Float64Array {
  const packed = new Float64Array((chain.steps.length + 1) * STEP_SIZE);
  let undoTurn = IDENTITY;
  chain.steps.forEach(({ origin, axis, variable, multiplier, offset, isPrismatic }, index) => {
    const turn = frameWithZ(axis);
    const { rotation, translation } = compose(compose(undoTurn, origin), turn);
    packed.set([...rotation, ...translation, variable, multiplier, offset, Number(isPrismatic)], index * STEP_SIZE);
    undoTurn = invert(turn);
  });
  const tool = compose(undoTurn, chain.tool);
  packed.set([...tool.rotation, ...tool.translation], chain.steps.length * STEP_SIZE);
  return packed;
}

/**
 * The same, with fewer products for each step. Any rotation is Rz(a)·Rx(α)·Rz(b), and both turns about Z can join those
 * of the joints beside them. A step's first three numbers become cos α, sin α and the angle to add to its own turn.
 * `start` is the first turn, for the base frame.
 */
export function packTwists(chain: Chain): { packed: Float64Array; start: number } {
  const packed = packChain(chain);
  let start = 0;
  for (let at = 0; at < chain.steps.length * STEP_SIZE; at += STEP_SIZE) {
    const [x, y, z] = packed.subarray(at + 9, at + 12);
    const a = Math.atan2(packed[at + 2], -packed[at + 5]);
    const own = { rotation: [...packed.subarray(at, at + 9)], translation: [x, y, z] as Vec3 };
    const { rotation, translation } = compose(rotationAbout([0, 0, 1], -a), own);
    packed.set([rotation[8], -rotation[5], Math.atan2(-rotation[1], rotation[0])], at);
    packed.set(translation, at + 9);
    if (at === 0) start = a;
    else packed[at - STEP_SIZE + 2] += a;
  }
  return { packed, start };
}
