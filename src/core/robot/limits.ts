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
