import { areParallel, nearestOn, type Line } from '../../geometry/line';
import { cross, dot, subtract, type Vec3 } from '../../geometry/transform';
import { placeChain } from '../forward/jacobian';
import type { Model } from '../model';

/** What tells the branches of an arm apart. A part changes only at a singularity. */
export interface Configuration {
  /** The wrist is behind axis 1, so the arm reaches over its own back. */
  isBack?: boolean;
  /** The elbow is below the line from the shoulder to the wrist. */
  isElbowDown?: boolean;
  /** Axis 5 is bent the way in which its angle is negative. */
  isFlipped?: boolean;
}

const tripleProduct = (a: Vec3, b: Vec3, c: Vec3): number => dot(a, cross(b, c));

const WORDS: [keyof Configuration, string, string][] = [
  ['isBack', 'front', 'back'],
  ['isElbowDown', 'elbow up', 'elbow down'],
  ['isFlipped', 'wrist not flipped', 'wrist flipped'],
];

/** "front, elbow up, wrist flipped"; with `others`, only the parts in which one of them differs. */
export function describeConfiguration(own: Configuration, others?: Configuration[]): string {
  return WORDS.filter(
    ([part]) => own[part] !== undefined && (others?.some((other) => other[part] === !own[part]) ?? true),
  )
    .map(([part, no, yes]) => (own[part] ? yes : no))
    .join(', ');
}

/** In how many of the parts that `wanted` states `own` differs. */
export function mismatchOf(own: Configuration, wanted: Configuration): number {
  return WORDS.filter(([part]) => wanted[part] !== undefined && own[part] === !wanted[part]).length;
}

/**
 * A function from joint values to their configuration. That is empty unless the chain has six revolute axes, of which
 * the second and third are parallel.
 */
export function configurationReader({ chain, reach, task }: Model): (q: ArrayLike<number>) => Configuration {
  const revolute = chain.steps.flatMap(({ isPrismatic }, step) => (isPrismatic ? [] : step));
  const axesAt = (q: ArrayLike<number>): Line[] =>
    placeChain(chain, q).axes.filter((_, step) => revolute.includes(step));
  const zero = chain.joints.map(() => 0);
  const rest = axesAt(zero);
  if (task !== 'full' || rest.length !== 6 || !areParallel(rest[1], rest[2]) || areParallel(rest[0], rest[1]))
    return () => ({});

  const hasThreeParallel = areParallel(rest[2], rest[3]);
  const measure = ([base, shoulder, elbow, fourth, fifth, sixth]: Line[]): {
    ahead: number;
    bend: number;
    wrist: number;
  } => {
    const centre = nearestOn(fifth, hasThreeParallel ? sixth : fourth);
    const forearm = subtract(hasThreeParallel ? fourth.point : centre, elbow.point);
    return {
      ahead: tripleProduct(subtract(centre, base.point), shoulder.direction, base.direction),
      bend: tripleProduct(shoulder.direction, subtract(elbow.point, shoulder.point), forearm),
      wrist: tripleProduct(fourth.direction, fifth.direction, sixth.direction),
    };
  };
  // The front is where the arm reaches at rest. For one that stands upright, it is the base link's X, or else Y.
  const { ahead } = measure(rest);
  const [x, y] = cross(rest[1].direction, rest[0].direction);
  const front = Math.abs(ahead) > 0.1 * reach ? ahead : Math.abs(x) > 0.5 ? x : y || 1;
  const up = rest[0].direction[2] < -0.5 ? -1 : 1;
  const unflipped = measure(axesAt(zero.with(chain.steps[revolute[4]].variable, 0.5))).wrist;
  return (q) => {
    const now = measure(axesAt(q));
    return {
      isBack: now.ahead * front < 0,
      isElbowDown: now.bend * now.ahead * up < 0,
      isFlipped: now.wrist * unflipped < 0,
    };
  };
}
