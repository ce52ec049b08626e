/** From best to worst. Typed arrays hold a level as its index here. */
export const LEVELS = ['ok', 'near', 'critical', 'singular'] as const;
export type Level = (typeof LEVELS)[number];

/** The indices of `LEVELS` by name. A higher one is worse. */
export const LevelIndex = { Ok: 0, Near: 1, Critical: 2, Singular: 3 } as const;

export interface Thresholds {
  /** κ above which a pose is `near`. */
  near: number;
  /** κ above which a pose is `critical`. */
  critical: number;
  /** κ above which a critical pose is called "extremely close". */
  extreme: number;
  /** σmin below which a pose is `singular`. */
  singular: number;
}

export const PRESET_NAMES = ['default', 'moveit-servo', 'size-scaled'] as const;
export type Preset = (typeof PRESET_NAMES)[number];

const DEFAULTS: Thresholds = { near: 100, critical: 1000, extreme: 10_000, singular: 1e-4 };

export const PRESET_THRESHOLDS: Record<Preset, Thresholds> = {
  default: DEFAULTS,
  'moveit-servo': { ...DEFAULTS, near: 17, critical: 30 },
  'size-scaled': DEFAULTS,
};

export const MAX_CONDITION_NUMBER = 1e12;

export function conditionNumberOf(sigmaMax: number, sigmaMin: number): number {
  return sigmaMin * MAX_CONDITION_NUMBER > sigmaMax ? sigmaMax / sigmaMin : MAX_CONDITION_NUMBER;
}

/** An index into `LEVELS`. */
export function levelIndex(thresholds: Thresholds, conditionNumber: number, sigmaMin: number): number {
  if (sigmaMin < thresholds.singular) return LevelIndex.Singular;
  if (conditionNumber > thresholds.critical) return LevelIndex.Critical;
  return conditionNumber > thresholds.near ? LevelIndex.Near : LevelIndex.Ok;
}

export const LEVEL_NAMES: Record<Level, string> = {
  ok: 'OK',
  near: 'Near singular',
  critical: 'Critical',
  singular: 'Singular',
};
