import type { AngleUnit } from './units';

/** A quaternion in either order, roll-pitch-yaw about the fixed X, Y and Z axes, or a rotation vector. */
export const ORIENTATIONS = ['xyzw', 'wxyz', 'rpy', 'rotvec'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

/** The options that say how a file's numbers are meant. */
export interface ReadingOptions {
  unit?: AngleUnit;
  /** Labels, or numbers from 1. */
  jointColumns?: (string | number)[];
  timeColumn?: string | number;
  orientation?: Orientation;
  /** In radians and metres. */
  start?: number[];
  motion?: 'path' | 'poses';
}

/** One way to settle what a file leaves ambiguous. */
export interface Choice {
  title: string;
  options: ReadingOptions;
}
