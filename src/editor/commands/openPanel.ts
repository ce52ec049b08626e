import type { Services } from '../services';

/** A finding passes its waypoint after the file. */
export async function openPanel({ panels }: Services, file?: unknown, waypoint?: unknown): Promise<void> {
  const panel = await panels.open(file);
  if (typeof waypoint !== 'number') return;
  panel.post({ type: 'openView', view: 'trajectory' });
  panel.post({ type: 'cursor', waypoint });
}

/** Only the panel can measure the back ends, since they belong to the computer that shows it. */
export async function showBackEnd({ panels }: Services): Promise<void> {
  (await panels.open()).post({ type: 'surveyBackEnds' });
}
