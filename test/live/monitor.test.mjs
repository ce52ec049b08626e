import { expect, test } from 'vitest';
import { History } from '../../src/core/check/monitor/history';
import { Monitor } from '../../src/core/check/monitor/monitor';
import { analysePose } from '../../src/core/kinematics/metrics/pose';
import { replaySource } from '../../src/live/replay';
import { checked } from '../support/check.mjs';
import { csv, UR_JOINTS, urPose } from '../support/fixtures.mjs';
import { MODEL, monitorOn } from './support.mjs';

const changesFor = (wrists) => {
  const monitor = new Monitor(MODEL);
  return wrists.flatMap((wrist, time) => monitor.add(time, urPose(wrist)) ?? []);
};

test('noise at a threshold is one alert', () => {
  const threshold = (0.03 * analysePose(MODEL, urPose(0.03)).conditionNumber) / 100;
  const wrists = Array.from({ length: 200 }, (_, i) => threshold * (1 + 0.03 * Math.sin(i)));
  expect(new Set(wrists.map((wrist) => analysePose(MODEL, urPose(wrist)).level)).size).toBe(2);
  expect(changesFor([...wrists, 1]).map(({ level }) => level)).toEqual(['near', 'ok']);
});

test('each level on the way in is an alert, and none on the way out', () => {
  const changes = changesFor([1, 0.02, 0.002, 0, -0.002, -0.02, -1]);
  expect(changes.map(({ level, isAlert }) => `${level}${isAlert ? '!' : ''}`).join(' ')).toBe(
    'near! critical! singular! critical near ok',
  );
});

test('history keeps the latest of each', () => {
  const history = new History({ points: 3, alerts: 1 });
  for (let i = 0; i < 5; i++) history.append([i], [i]);
  expect([history.points, history.alerts]).toEqual([[2, 3, 4], [4]]);
});

test('a replay takes its own time, passes between the waypoints, and ends', async () => {
  const result = await checked(
    csv([
      ['time', ...UR_JOINTS],
      [5, ...urPose(0.2)],
      [5.4, ...urPose(-0.2)],
    ]),
  );
  const { monitor, reaches } = monitorOn(replaySource(result));
  await reaches({ kind: 'replay', state: 'ended', samples: 41 });
  const alert = monitor.history.alerts.at(-1);
  expect(alert).toMatchObject({ level: 'singular', time: expect.closeTo(0.2) });
  expect(alert.elapsed).toBeGreaterThan(0.19);
});
