import fc from 'fast-check';
import { Refusal } from '../../src/core/base/refusal';
import { seededRandom } from '../../src/core/kinematics/sampling';
import { modelOf } from './check.mjs';
import { joint, urdf } from './fixtures.mjs';

/**
 * A random chain. An `aligned` one has right angles and round lengths, as real robots do, which gives the parallel
 * axes, lost ranks and repeated singular values that generic numbers never produce.
 */
function randomUrdf(random, count, aligned) {
  const pick = (...options) => options[Math.floor(random() * options.length)];
  const triple = (make) => [make(), make(), make()].join(' ');
  const joints = Array.from({ length: count }, (_, i) => {
    const leader = i > 0 && random() < 0.12 ? Math.floor(random() * i) : undefined;
    return joint(`j${i}`, `l${i}`, `l${i + 1}`, {
      type: pick('revolute', 'revolute', 'revolute', 'continuous', 'prismatic'),
      xyz: triple(() => (aligned ? pick(0, 0, 0, 0.25, 0.5) : random() - 0.5)),
      rpy: triple(() => (aligned ? pick(0, 0, Math.PI / 2) : 6 * random())),
      axis: aligned ? pick('1 0 0', '0 1 0', '0 0 1', '0 -1 0') : triple(() => random() - 0.5),
      extra: leader === undefined ? '' : `<mimic joint="j${leader}" multiplier="${pick(-1, 0.5, 2)}" offset="0.1"/>`,
    });
  });
  return urdf(
    joints,
    joint('mount', `l${count}`, 'tool0', { type: 'fixed', xyz: aligned ? pick('0 0 0', '0 0 0.25') : '0.1 0.05 0.2' }),
  );
}

/** `{ model, random }` for chains of every kind, under every task and preset. */
export const anyModel = (counts = fc.integer({ min: 1, max: 9 })) =>
  fc
    .record({
      seed: fc.integer(),
      count: counts,
      aligned: fc.boolean(),
      task: fc.constantFrom('auto', 'full', 'position', 'orientation'),
      preset: fc.constantFrom('default', 'size-scaled'),
    })
    .map(({ seed, count, aligned, ...options }) => {
      const random = seededRandom(seed);
      try {
        return { model: modelOf(randomUrdf(random, count, aligned), { base: 'l0', tip: 'tool0', ...options }), random };
      } catch (error) {
        if (error instanceof Refusal) return undefined;
        throw error;
      }
    })
    .filter(Boolean);
