// What the command line of release 0.1.0 offered. Lists here may grow with a release, and never shrink.
import { describe, expect, test } from 'vitest';
import { cli } from '../support/cli.mjs';
import { csv, UR, UR_CSV, UR_JOINTS, urPose } from '../support/fixtures.mjs';

const SHARED_FLAGS = '--robot --base --tip --arg --package-path --tool-offset --task --preset --unit --format';
const CODES = `near-singular singular singular-crossing unchecked-move joint-limit joint-speed joint-wrap time-order
  unreachable bad-waypoint bad-option assumption not-a-trajectory joint-mismatch no-robot ambiguous-robot
  ambiguous-chain bad-chain robot-fault too-large unreadable-file missing-argument xacro urdf-syntax urdf-structure
  urdf-value urdf-limits`;

const words = (text) => text.trim().split(/\s+/);
const expectKeys = (object, keys) => expect(Object.keys(object)).toEqual(expect.arrayContaining(words(keys)));
const timed = (...rows) => csv([['time', ...UR_JOINTS], ...rows]);
const FILES = {
  'ur.urdf': UR,
  'near.csv': UR_CSV,
  'clear.csv': timed([0, ...urPose(0.9)], [1, ...urPose(1)]),
  'singular.csv': timed([0, ...urPose(0)]),
  'crossing.csv': timed([0, ...urPose(0.5)], [0.1, ...urPose(-0.5)]),
  'short.csv': 'shoulder_pan_joint,shoulder_lift_joint,elbow_joint\n0.1,0.2,0.3\n',
  'faulty.urdf': UR.replace('<axis xyz="0 0 1"', '<axis xyz="0 0 0"'),
};
const check = (...args) => cli(FILES, 'check', '--robot', 'ur.urdf', ...args);

describe('flags', () => {
  test.each([
    ['check', '--start --fixes --waypoints --fail-on'],
    ['pose', '--joints'],
    ['watch', '--topic --duration'],
  ])('%s has all that it had', (command, own) => {
    const listed = cli({}, command, '--help').stdout.match(/(?<=^ {2})--[a-z-]+/gm);
    expect(listed).toEqual(expect.arrayContaining(words(`${SHARED_FLAGS} ${own}`)));
  });

  test.each([
    ['--format', 'text json sarif github'],
    ['--fail-on', 'warning error'],
    ['--task', 'auto full position orientation'],
    ['--preset', 'default moveit-servo size-scaled'],
    ['--unit', 'rad deg'],
  ])('%s takes each of its values', (flag, values) => {
    for (const value of words(values)) expect(check('clear.csv', flag, value).stderr, value).toBe('');
  });

  test('the flags that choose a chain and a tool take effect', () => {
    const flags = ['pose', '--robot', 'ur.urdf', '--format', 'json', '--base', 'base_link', '--tip', 'wrist_3_link'];
    const more = ['--arg', 'a=1', '--package-path', '.', `--joints=${urPose(1)}`];
    const plain = cli(FILES, ...flags, ...more).json();
    const offset = cli(FILES, ...flags, ...more, '--tool-offset', '0,0,0.25').json();
    expect(plain).toMatchObject({ base: 'base_link', tip: 'wrist_3_link', q: urPose(1) });
    expect(Math.hypot(...plain.position.map((value, axis) => value - offset.position[axis]))).toBeCloseTo(0.25);
  });
});

test.each([
  [0, ['clear.csv', '--fail-on', 'warning']],
  [0, ['near.csv']],
  [1, ['near.csv', '--fail-on', 'warning']],
  [1, ['singular.csv']],
  [1, ['faulty.urdf']],
  [2, ['short.csv']],
  [2, ['missing.csv']],
  [2, ['*.yaml']],
  [2, ['clear.csv', '--no-such-flag']],
])('check exits with %i for %j', (status, args) => {
  expect(check(...args).status).toBe(status);
});

describe('JSON', () => {
  test('check has every field', () => {
    const args = ['near.csv', 'crossing.csv', 'faulty.urdf', 'short.csv', '--fixes', '--waypoints', '--format', 'json'];
    const { version, files, robots, unanalysed } = check(...args).json();
    const place = 'code severity message line column endLine endColumn';
    const found = (code) => files.flatMap(({ findings }) => findings).find((finding) => finding.code === code);
    expect(version).toBe(1);
    expectKeys(files[0], 'path robot base tip joints task kind unit unitAssumed waypointCount findings waypoints');
    expectKeys(files[0].waypoints[0], 'line time q position singularValues conditionNumber manipulability level');
    expectKeys(found('near-singular'), `${place} waypoint first last conditionNumber causes region fix`);
    expectKeys(found('near-singular').fix, 'title edits');
    expectKeys(found('near-singular').fix.edits[0], 'start end text');
    expectKeys(found('singular-crossing'), `${place} waypoint first last conditionNumber causes region share obstacle`);
    expectKeys(found('joint-speed'), `${place} waypoint first last joint slowDown`);
    expect(robots).toMatchObject([{ path: 'faulty.urdf', findings: [{ code: 'urdf-value' }] }]);
    expect(unanalysed).toMatchObject([{ path: 'short.csv', findings: [{ code: 'joint-mismatch' }] }]);
  });

  test('pose has every field', () => {
    const pose = cli(FILES, 'pose', '--robot', 'ur.urdf', '--format', 'json').json();
    expectKeys(
      pose,
      `version robot base tip joints task unit q position jacobian singularValues sigmaMin conditionNumber
       manipulability determinant level causes region message weakestMotion weakestJointMotion ellipsoids`,
    );
    for (const rows of ['linear', 'angular'])
      for (const kind of ['velocity', 'force']) expectKeys(pose.ellipsoids[rows][kind], 'axes radii volume');
  });

  test('every finding code is still a rule', () => {
    const { rules } = check('clear.csv', '--format', 'sarif').json().runs[0].tool.driver;
    expect(rules.map(({ id }) => id)).toEqual(expect.arrayContaining(words(CODES)));
  });
});
