import { cross, dot, norm, subtract } from '../geometry/transform';
import type { Chain } from '../robot/chain';
import { placeChain } from './forward/jacobian';

/** URDFs of one arm round its lengths and angles differently, by up to about this many metres or radians. */
const TOLERANCE = 2e-3;

const shapes = new WeakMap<Chain, number[]>();

/** Whether two chains have the same axes at the same joint values, wherever they stand and whatever tool they carry. */
export function isSameArm(a: Chain, b: Chain): boolean {
  const [own, other] = [shapeOf(a), shapeOf(b)];
  return own.length === other.length && own.every((value, index) => Math.abs(value - other[index]) < TOLERANCE);
}

/** Whether two chains of the same arm also have the same limits and the same tool point. */
export function isSameSetup(a: Chain, b: Chain): boolean {
  const setupOf = (chain: Chain): number[] => {
    const { axes, tool } = placeChain(
      chain,
      chain.joints.map(() => 0.5),
    );
    const levers = axes.map(({ point, direction }) => norm(cross(direction, subtract(tool.translation, point))));
    return [...levers, ...chain.joints.flatMap(({ lower, upper, velocity }) => [lower, upper, velocity])];
  };
  const other = setupOf(b);
  return setupOf(a).every((value, index) => value === other[index] || Math.abs(value - other[index]) < 5 * TOLERANCE);
}

/** The angle and the distance between each two axes, at a pose with nothing special about it. */
function shapeOf(chain: Chain): number[] {
  const known = shapes.get(chain);
  if (known) return known;
  const { axes } = placeChain(
    chain,
    chain.joints.map((_, joint) => 0.4 + 0.3 * joint),
  );
  const shape = axes.flatMap((first, index) =>
    axes.slice(index + 1).flatMap((second) => {
      const [way, normal] = [subtract(second.point, first.point), cross(first.direction, second.direction)];
      const offset = norm(normal) < 0.02 ? norm(cross(way, first.direction)) : dot(way, normal);
      return [dot(first.direction, second.direction), offset];
    }),
  );
  shapes.set(chain, shape);
  return shape;
}
