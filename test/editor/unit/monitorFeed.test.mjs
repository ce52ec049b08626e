import { expect, test } from 'vitest';
import { MonitorFeed } from '../../../src/editor/panel/monitorFeed';

test('updates for a busy page are merged, within the limits, with the latest status', () => {
  const posted = [];
  const feed = new MonitorFeed((message) => posted.push(message));
  feed.offer({ status: 0, points: [], alerts: [], start: { limits: { points: 3, alerts: 9 } } });
  for (let i = 1; i <= 5; i++) feed.offer({ status: i, points: [i], alerts: i === 1 ? ['alert'] : [] });
  expect(posted).toHaveLength(1);
  feed.sendNext();
  feed.sendNext();
  feed.offer({ status: 6, points: [6], alerts: [] });
  expect(posted.slice(1)).toEqual([
    { status: 5, points: [3, 4, 5], alerts: ['alert'] },
    { status: 6, points: [6], alerts: [] },
  ]);
});
