import { cross, norm } from '../../geometry/transform';
import type { Model } from '../model';

/**
 * For each joint, a bound on how fast J changes with it, ‖∂J/∂q‖ up to a rigid turn, that holds at every pose whose
 * slides stay within `extents`. No singular value can change faster (Weyl's inequality).
 */
export function changeBounds(
  { chain: { steps, tool, joints }, leverScale, task }: Model,
  extents: readonly number[],
): number[] {
  const travel = steps.map(({ isPrismatic, variable, multiplier, offset }) =>
    isPrismatic ? Math.abs(multiplier) * extents[variable] + Math.abs(offset) : 0,
  );
  const links = [...steps.slice(1).map(({ origin }) => origin.translation), tool.translation];
  // The farthest that the tool can be from each axis. Of the first link beyond it, only the part across the axis
  // counts.
  const levers = steps.map(({ axis }, step) =>
    links.reduce(
      (sum, link, other) =>
        other < step ? sum : other === step ? sum + norm(cross(axis, link)) : sum + norm(link) + travel[other],
      0,
    ),
  );
  const linear = task === 'orientation' ? 0 : 1;
  const angular = task === 'position' ? 0 : 1;

  const bounds = joints.map(() => 0);
  steps.forEach((mover, i) => {
    // The first joint carries the whole arm along rigidly, which changes no singular value.
    if (i === 0) return;
    const columns = joints.map(() => 0);
    steps.forEach(({ isPrismatic, variable, multiplier }, j) => {
      let change = 0;
      // A joint turns the columns beyond it, and moves the tool at the end of the levers up to it.
      if (j > i && !mover.isPrismatic)
        change = isPrismatic ? linear : Math.hypot(linear * leverScale * levers[j], angular);
      else if (j <= i && !isPrismatic) change = linear * leverScale * (mover.isPrismatic ? 1 : levers[i]);
      columns[variable] += Math.abs(multiplier) * change;
    });
    bounds[mover.variable] += Math.abs(mover.multiplier) * Math.hypot(...columns);
  });
  return bounds;
}
