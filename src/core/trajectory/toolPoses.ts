import type { Columns } from './draft';
import { parseLabel } from './labels';

/** Whether the columns are Cartesian poses: labelled x, y and z, or ending in a unit quaternion. */
export function looksLikeToolPoses({ labels, sample, width }: Columns): boolean {
  if (labels) {
    const endings = labels.map((label) =>
      parseLabel(label)
        .words.at(-1)
        ?.replace(/^[pt](?=.$)/, ''),
    );
    return ['x', 'y', 'z'].every((axis) => endings.includes(axis));
  }
  const isUnit = (row: number[]): boolean => Math.abs(Math.hypot(...row.slice(-4)) - 1) < 1e-3;
  return (width === 7 || width === 8) && sample.length > 1 && sample.every(isUnit);
}
