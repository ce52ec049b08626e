import type { Problem } from '../finding';
import type { Chain } from '../robot/chain';
import { listOf } from '../text/format';
import type { Binding } from '../trajectory/binding';
import type { Columns } from '../trajectory/draft';
import type { Trajectory } from '../trajectory/trajectory';

/** `assumption`: tells the user of each guess that was made in reading a file. */
export function noteAssumptions(
  chain: Chain,
  { labels, span }: Columns,
  binding: Binding,
  trajectory: Trajectory,
): Problem[] {
  const notes: string[] = [];
  if (trajectory.unit === 'deg' && trajectory.unitOrigin === 'assumed') {
    notes.push('The angles were read as degrees, since they are too large for radians. State it with "# unit: deg".');
  }
  const inMillimetres = chain.joints.filter((_, j) => trajectory.scales[j] === 1e-3 && binding.units[j] !== 'mm');
  if (inMillimetres.length > 0) {
    const names = listOf(inMillimetres.map(({ name }) => name));
    notes.push(
      `${names} was read in millimetres, since its values are too large for metres. State it with "(mm)" in its label.`,
    );
  }
  if (labels && binding.matchedBy === 'position') {
    const pairs = binding.columns.map((column, j) => `${labels[column]} as ${binding.names[j]}`);
    notes.push(`The labels are not the robot's joint names, so the columns were read in order: ${listOf(pairs)}.`);
  }
  if (labels && binding.time && !trajectory.times && trajectory.count > 1) {
    notes.push(
      `The column ${labels[binding.time.column]} holds no times that advance, so the file was read without time.`,
    );
  }
  return notes.map((message) => ({ code: 'assumption', severity: 'info', message, span }));
}
