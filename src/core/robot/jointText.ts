import { formatFixed } from '../base/text/format';
import { DEGREE, type AngleUnit } from '../base/units';
import type { ChainJoint } from './chain';

export function formatJointValue({ type }: ChainJoint, value: number, unit: AngleUnit): string {
  if (type === 'prismatic') return `${formatFixed(1000 * value, 1)} mm`;
  return unit === 'deg' ? `${formatFixed(value / DEGREE, 1)}°` : `${formatFixed(value, 3)} rad`;
}
