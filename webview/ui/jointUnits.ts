import type { ChainJoint } from '../../src/core/analysis';
import { DEGREE, formatFixed, parseCell, type AngleUnit } from '../../src/core/text';

/**
 * How one joint's values are shown and typed. Slides go in millimetres beside degrees, and in metres beside radians.
 */
export interface JointUnit {
  symbol: string;
  /** Radians or metres in one unit. */
  size: number;
  format(value: number): string;
  parse(text: string): number;
}

export function jointUnit({ type }: ChainJoint, unit: AngleUnit): JointUnit {
  const [symbol, size] =
    type === 'prismatic' ? (unit === 'deg' ? ['mm', 1e-3] : ['m', 1]) : unit === 'deg' ? ['°', DEGREE] : ['rad', 1];
  return {
    symbol,
    size,
    format: (value) => formatFixed(value / size, unit === 'deg' ? 1 : 3),
    parse(text) {
      const bare = text.replace(symbol, '').trim();
      const value = parseCell(bare, 0, bare.length);
      return Math.abs(value) < 1e6 ? value * size : NaN;
    },
  };
}
