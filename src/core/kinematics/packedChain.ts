import type { Chain } from '../robot/chain';
import { compose, frameWithZ, IDENTITY, invert } from './transform';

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
