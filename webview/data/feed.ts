import { History, type Status } from '../../src/core/monitoring';
import type { MonitorMessage, MonitorStart } from '../../src/protocol';

/** The page's copy of a monitor's run. */
export interface Feed extends MonitorStart {
  status: Status;
  history: History;
}

export function updateFeed(
  feed: Feed | undefined,
  { start, status, points, alerts }: MonitorMessage,
): Feed | undefined {
  const run = start ? { ...start, history: new History(start.limits) } : feed;
  run?.history.append(points, alerts);
  return run && { ...run, status };
}
