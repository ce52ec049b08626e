// Format version 1 of what users keep in their files. These fixtures are never edited: a later format adds its own.
import { describe, expect, test } from 'vitest';
import { check, checked } from '../support/check.mjs';
import { csv, UR, UR_JOINTS, UR_PATH } from '../support/fixtures.mjs';

const ROWS = csv([['stamp', ...UR_JOINTS], ...UR_PATH.map((q, i) => [i, ...q])]);
const files = { 'robots/ur.urdf': UR };

const PROJECT = `{
  // Comments and trailing commas are allowed.
  "$schema": "./schema.json",
  "version": 1,
  "robot": "robots/ur.urdf",
  "packagePaths": ["vendor"],
  "args": { "name": "ur", "count": 2, "real": false },
  "preset": "moveit-servo",
  "thresholds": { "near": 50, "critical": 500, "extreme": 5000, "singular": 0.001 },
  "ignore": [{ "code": "joint-speed" }],
  "trajectories": [
    {
      "files": ["cell/**/*.csv"],
      "base": "base_link", "tip": "tool0", "toolOffset": [0, 0, 0.12], "unit": "rad", "task": "full",
      "jointColumns": [2, 3, 4, 5, "wrist_2_joint", 7], "timeColumn": "stamp", "motion": "poses",
      "ignore": [{ "code": "near-singular", "waypoint": 2 }, { "code": "joint-limit", "line": 4 }],
    },
    { "files": "tool.csv", "orientation": "wxyz", "start": [0.4, -1.2, 1.5, -1.1, 0.9, 0.25] },
  ],
}`;

describe('singularity-lens.json', () => {
  const options = (name) => ({ name, files: { ...files, 'singularity-lens.json': PROJECT }, isExplicit: false });

  test('every option opens and applies', async () => {
    const result = await checked(ROWS, options('cell/a/path.csv'));
    expect(result.project.findings).toEqual([]);
    expect(result.options).toMatchObject({
      robot: '/w/robots/ur.urdf',
      packagePaths: ['/w/vendor'],
      args: { name: 'ur', count: 2, real: false },
      preset: 'moveit-servo',
      base: 'base_link',
      tip: 'tool0',
      toolOffset: [0, 0, 0.12],
      unit: 'rad',
      task: 'full',
      jointColumns: [2, 3, 4, 5, 'wrist_2_joint', 7],
      timeColumn: 'stamp',
      motion: 'poses',
      ignore: [{ code: 'joint-speed' }, { code: 'near-singular', waypoint: 2 }, { code: 'joint-limit', line: 4 }],
    });
    expect(result.model.thresholds).toEqual({ near: 50, critical: 500, extreme: 5000, singular: 0.001 });
    expect(result.findings).toEqual([]);
    expect(result.silenced).toMatchObject([{ code: 'near-singular', waypoint: 2 }]);
  });

  test('the options of tool poses apply', async () => {
    const result = await checked('0.45,0.3,0.3,0,1,0,0\n', options('tool.csv'));
    expect(result.options).toMatchObject({ orientation: 'wxyz', start: [0.4, -1.2, 1.5, -1.1, 0.9, 0.25] });
    expect(result.trajectory.kind).toBe('cartesian');
  });
});

describe('directives', () => {
  test.each([
    ['# robot: robots/ur.urdf', { robot: '/w/robots/ur.urdf' }],
    ['# base: base_link', { base: 'base_link' }],
    ['# tip: tool0', { tip: 'tool0' }],
    ['# tool-offset: 0 0 0.12', { toolOffset: [0, 0, 0.12] }],
    ['# tool_offset = [0, 0, 0.12]', { toolOffset: [0, 0, 0.12] }],
    ['# unit: deg', { unit: 'deg' }],
    ['% units: radians', { unit: 'rad' }],
    ['// angle-unit: degrees', { unit: 'deg' }],
    ['# task: position', { task: 'position' }],
    ['# preset: size-scaled', { preset: 'size-scaled' }],
    ['# joint-columns: 2-5, wrist_2_joint, 7', { jointColumns: [2, 3, 4, 5, 'wrist_2_joint', 7] }],
    ['# time-column: stamp', { timeColumn: 'stamp' }],
    ['# motion: poses', { motion: 'poses' }],
    ['# motion: path', { motion: 'path' }],
    ['# orientation: xyzw', { orientation: 'xyzw' }],
    ['# orientation: wxyz', { orientation: 'wxyz' }],
    ['# orientation: rpy', { orientation: 'rpy' }],
    ['# orientation: rotvec', { orientation: 'rotvec' }],
    ['# start: 0, -1.2, 1.5, -1.1, 0.9, 0', { start: [0, -1.2, 1.5, -1.1, 0.9, 0] }],
  ])('%s', async (directive, expected) => {
    expect((await check(`${directive}\n${ROWS}`, { files })).options).toMatchObject(expected);
  });

  test('keys at the top of JSON are directives', async () => {
    const keys = { robot: 'robots/ur.urdf', unit: 'rad', tip: 'tool0', toolOffset: [0, 0, 0.1], motion: 'poses' };
    const result = await checked(JSON.stringify({ ...keys, points: UR_PATH }), { name: 'path.json', files });
    expect(result.options).toMatchObject({ ...keys, robot: '/w/robots/ur.urdf' });
  });

  test.each([
    (row) => `${row} # lens-ignore`,
    (row) => `${row} # lens-ignore: joint-limit, near-singular`,
    (row) => `# lens-ignore-next-line: near-singular\n${row}`,
  ])('a comment silences a finding (%#)', async (comment) => {
    const result = await checked(ROWS.replace(/^2,.*/m, comment), { files });
    expect(result.findings).toEqual([]);
    expect(result.silenced).toMatchObject([{ code: 'near-singular' }]);
  });
});
