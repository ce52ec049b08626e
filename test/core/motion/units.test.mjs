import { expect, test } from 'vitest';
import { checked, closeTo, posesOf } from '../../support/check.mjs';
import { csv, joint, limb, urdf, UR_JOINTS, UR_PATH, urPose } from '../../support/fixtures.mjs';

const labelled = (suffix) => csv([UR_JOINTS.map((name) => name + suffix), ...UR_PATH]);

test.each([
  ['large radians', csv([urPose(5.6), urPose(-6.2)]), {}, 'rad', 'assumed'],
  ['a value just past its limit', csv([urPose(6.5), urPose(6.6)]), {}, 'rad', 'assumed'],
  ['one stray value', csv([...UR_PATH, urPose(90)]), {}, 'rad', 'assumed'],
  ['a single pose in degrees', '0,-90,0,0,0,0', {}, 'deg', 'assumed'],
  [
    'a long rest before a move in degrees',
    csv([...Array(100).fill([0, 0, 0, 0, 0, 0]), [0, -30, 0, 0, 10, 0]]),
    {},
    'deg',
    'assumed',
  ],
  ['a directive', `# unit: degrees\n${csv(UR_PATH)}`, {}, 'deg', 'file'],
  ['a setting', csv(UR_PATH), { defaults: { unit: 'deg' } }, 'deg', 'settings'],
  ['labels against a setting', labelled(' (rad)'), { defaults: { unit: 'deg' } }, 'rad', 'file'],
  ['a flag against labels', labelled('_deg'), { overrides: { unit: 'rad' } }, 'rad', 'file'],
])('%s', async (_, text, options, unit, unitOrigin) => {
  const { trajectory, findings } = await checked(text, options);
  expect(trajectory).toMatchObject({ unit, unitOrigin });
  expect(findings.some(({ code }) => code === 'assumption')).toBe(unit === 'deg' && unitOrigin === 'assumed');
});

test('degrees leave a slide in metres, unless its values can only be millimetres', async () => {
  const rail = joint('rail', 'floor', 'base', { type: 'prismatic' });
  const files = { 'a.urdf': urdf(rail, limb('a', 'base', 2)) };
  expect(posesOf(await checked('1.5,90,45\n', { files }))).toEqual(closeTo([[1.5, Math.PI / 2, Math.PI / 4]]));
  const result = await checked('1500,90,45\n', { files });
  expect(posesOf(result)[0][0]).toBe(1.5);
  expect(result.findings.some(({ message }) => message.includes('rail was read in millimetres'))).toBe(true);
});

test.each([
  ['time_ms', ['0', '250'], 0.25],
  ['%time', ['1700000000000000000', '1700000000500000000'], 0.5],
  ['Timestamp', ['2024-02-29T23:59:59.5Z', '2024-03-01T01:00:01+01:00'], 1.5],
  ['Zeit', ['12:00:00', '12:01:30'], 90],
])('reads the time in %s', async (label, times, seconds) => {
  const { trajectory } = await checked(csv([[label, ...UR_JOINTS], ...times.map((time) => [time, ...urPose(1)])]));
  expect(trajectory.times[1] - trajectory.times[0]).toBeCloseTo(seconds, 5);
});
