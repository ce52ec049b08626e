/** In radians or metres, and infinite where a joint has none. */
export interface Limits {
  lower: number;
  upper: number;
}

export function isWithin({ lower, upper }: Limits, value: number, tolerance = 0): boolean {
  return value >= lower - tolerance && value <= upper + tolerance;
}

export function clampTo({ lower, upper }: Limits, value: number): number {
  return Math.min(upper, Math.max(lower, value));
}

/** URDFs and files round a limit differently, by up to this many radians or metres. */
export const LIMIT_TOLERANCE = 5e-4;

/** How far the worst joint is past its limit, and 0 where that is within the tolerance. */
export function excessOf(joints: readonly Limits[], q: ArrayLike<number>): number {
  const excess = joints.reduce(
    (most, { lower, upper }, joint) => Math.max(most, lower - q[joint], q[joint] - upper),
    0,
  );
  return excess > LIMIT_TOLERANCE ? excess : 0;
}
