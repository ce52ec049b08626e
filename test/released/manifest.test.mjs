// What the extension of release 0.1.0 offered. Lists here may grow with a release, and never shrink.
import { expect, test } from 'vitest';
import { manifest } from '../../scripts/project.mjs';

const { commands, configuration, languages } = manifest.contributes;

test('every command is there', () => {
  const released = `checkTrajectory checkWorkspace analyzePose selectRobot selectChain selectUnit configure openExample
    openPanel showBackEnd showExpandedUrdf setArgument startMonitor stopMonitor`;
  const ids = released.split(/\s+/).map((name) => `singularityLens.${name}`);
  expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(ids));
});

test.each([
  ['checkAutomatically', true],
  ['preset', 'default', { values: ['default', 'moveit-servo', 'size-scaled'] }],
  ['task', 'auto', { values: ['auto', 'full', 'position', 'orientation'] }],
  ['unit', 'auto', { values: ['auto', 'rad', 'deg'] }],
  ['thresholds.near', null, { least: 1 }],
  ['thresholds.critical', null, { least: 1 }],
  ['thresholds.extreme', null, { least: 1 }],
  ['thresholds.singular', null, { least: 0 }],
  ['packagePaths', []],
  ['computeBackEnd', 'auto', { values: ['auto', 'webgpu', 'webgl2', 'webasm'] }],
  ['monitor.url', 'ws://localhost:9090'],
  ['monitor.topic', '/joint_states'],
  ['monitor.displayRate', 10, { least: 1, most: 60 }],
  ['monitor.historyLength', 1000, { least: 10, most: 100_000 }],
  ['monitor.alertCount', 100, { least: 1, most: 1000 }],
  ['monitor.staleAfter', 1, { least: 0.1, most: 600 }],
  ['monitor.throttle', 0, { least: 0, most: 10_000 }],
])('the setting %s keeps its default and its values', (name, fallback, allowed) => {
  const { values = [], least = -Infinity, most = Infinity } = allowed ?? {};
  const setting = configuration.properties[`singularityLens.${name}`];
  expect(setting.default).toEqual(fallback);
  expect(setting.enum ?? []).toEqual(expect.arrayContaining(values));
  expect(setting.minimum ?? -Infinity).toBeLessThanOrEqual(least);
  expect(setting.maximum ?? Infinity).toBeGreaterThanOrEqual(most);
});

test('the language, the panel and the program keep their names', () => {
  expect(languages.map(({ id }) => id)).toContain('urdf');
  expect(manifest.activationEvents).toContain('onWebviewPanel:singularityLens.panel');
  expect(Object.keys(manifest.bin)).toContain('singularity-lens');
});
