import { expect, onTestFinished } from 'vitest';
import { LiveMonitor, MONITOR_DEFAULTS } from '../../src/live/liveMonitor';
import { modelOf } from '../support/check.mjs';
import { UR } from '../support/fixtures.mjs';

export const MODEL = modelOf(UR);

/** Runs a monitor until the test ends. */
export function monitorOn(source, settings) {
  const changes = [];
  const observer = { update() {}, change: (change) => changes.push(change) };
  const monitor = new LiveMonitor(MODEL, source, { ...MONITOR_DEFAULTS, staleAfter: 60, ...settings }, observer);
  onTestFinished(() => monitor.stop());
  const reaches = (status) =>
    expect.poll(() => monitor.status, { timeout: 15_000, interval: 10 }).toMatchObject(status);
  return { monitor, changes, reaches };
}
