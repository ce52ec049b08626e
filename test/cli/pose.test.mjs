import { expect, test } from 'vitest';
import { closeTo } from '../support/check.mjs';
import { cli } from '../support/cli.mjs';
import { PLANAR, UR } from '../support/fixtures.mjs';

const pose = (...args) => cli({ 'arm.urdf': PLANAR }, 'pose', ...args);

test('gives the figures of a pose as JSON', () => {
  expect(pose('--joints=-90,90', '--format', 'json').json()).toMatchObject({
    version: 1,
    joints: ['shoulder', 'elbow'],
    task: 'position',
    q: closeTo([-Math.PI / 2, Math.PI / 2]),
    position: closeTo([0.275, -0.325, 0.14]),
    jacobian: closeTo([
      [0.325, 0],
      [0.275, 0.275],
      [0, 0],
      [0, 0],
      [0, 0],
      [1, 1],
    ]),
    manipulability: closeTo(0.325 * 0.275),
    level: 'ok',
  });
});

test('takes a well-conditioned pose where none is given', () => {
  expect(pose().stdout).toMatch(/^arm.urdf: 2 joints, base_link → tool0, position only\nClear of singularities/);
});

test('passes over files of macros when it looks for the only robot', () => {
  const files = { 'arm.urdf': PLANAR, 'macros.xacro': '<robot><xacro:macro name="m"/></robot>' };
  expect(cli(files, 'pose').stdout).toMatch(/^arm.urdf: 2 joints/);
  expect(cli({ ...files, 'other.urdf': PLANAR }, 'pose').stderr).toContain('There are arm.urdf and other.urdf.');
});

test('takes the only xacro even where its robot has no name', () => {
  const nameless = PLANAR.replace(/<robot [^>]*>/, '<robot><xacro:property name="a" value="1"/>');
  expect(cli({ 'arm.xacro': nameless }, 'pose').stdout).toMatch(/^arm.xacro: 2 joints/);
});

test.each([
  ['--joints=1,2,3', /3 values given, but the chain has 2 joints/],
  ['--joints=1,x', /Value 2, for elbow/],
  ['--tip=nope', /no link nope/],
  ['--robot=gone.urdf', /gone.urdf does not exist/],
])('%s is refused', (flag, message) => {
  expect(pose(flag)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('--tool lists every solution with its whole turns, and analyses the best', () => {
  const solve = (...args) => cli({ 'ur.urdf': UR }, 'pose', ...args);
  const { solutions, q, position } = solve('--tool=0.6,0.2,0.3,1,0,0,0', '--format', 'json').json();
  expect(solutions).toHaveLength(8 * 2 ** 5);
  expect(solutions[0]).toMatchObject({ q, level: 'ok', withinLimits: true, branch: 0 });
  expect(position).toEqual([0.6, 0.2, 0.3].map((value) => expect.closeTo(value, 9)));
  expect(solve('--tool=0.6,0.2,0.3,pi,0,0').stdout).toMatch(
    /κ [\d.]+ +ok +front, elbow up, wrist flipped; 31 more by whole turns/,
  );
  expect(solve('--tool=3,0,0,1,0,0,0')).toMatchObject({ status: 1, stdout: expect.stringContaining('cannot reach') });
});
