import { compose, frameWithZ, IDENTITY, invert } from '../../geometry/transform';
import type { Chain } from '../../robot/chain';

/** The same chain, with every frame turned so that its joint moves about or along Z. */
export function alignToZ(chain: Chain): Chain {
  let undoTurn = IDENTITY;
  const steps = chain.steps.map((step): typeof step => {
    const turn = frameWithZ(step.axis);
    const origin = compose(compose(undoTurn, step.origin), turn);
    undoTurn = invert(turn);
    return { ...step, origin, axis: [0, 0, 1] };
  });
  return { ...chain, steps, tool: compose(undoTurn, chain.tool) };
}
