import type { ChainJoint } from '../robot/chain';

/**
 * Uniform numbers in [0, 1) that depend only on the seed: a Weyl sequence through a 32-bit mixer, from any place on.
 */
export function seededRandom(seed: number, skipped = 0): () => number {
  let state = Math.imul(seed, 0x2c1b3c6d) + Math.imul(skipped, 0x9e3779b9);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** The values of a joint that give different poses: its limits, cut to one turn (or to ±1 m where it has none). */
export function workingRange({ type, lower, upper }: ChainJoint): [number, number] {
  if (type === 'prismatic') return upper - lower < 1e3 ? [lower, upper] : [Math.max(lower, -1), Math.min(upper, 1)];
  if (upper - lower <= 2 * Math.PI) return [lower, upper];
  const start = Math.min(Math.max(-Math.PI, lower), upper - 2 * Math.PI);
  return [start, start + 2 * Math.PI];
}

export function randomPose(joints: readonly ChainJoint[], random: () => number): number[] {
  return joints.map(workingRange).map(([lower, upper]) => lower + (upper - lower) * random());
}
