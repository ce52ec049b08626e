import { expect, test } from 'vitest';
import { manifest } from '../../../scripts/project.mjs';
import { Lens } from '../../../src/core/check/lens';
import { formatOf, hasBinaryExtension, MENU_EXTENSIONS } from '../../../src/core/formats';
import { ROBOT_EXTENSIONS } from '../../../src/core/robot/robotFiles';
import { MemoryFiles, posesOf } from '../../support/check.mjs';
import { UR, urPose } from '../../support/fixtures.mjs';
import { npy } from '../../support/npy.mjs';

test.each([
  ['checkTrajectory', MENU_EXTENSIONS],
  ['openPanel', [...ROBOT_EXTENSIONS, ...MENU_EXTENSIONS]],
])("the explorer's menu offers %s for the extensions that the list of formats gives", (name, extensions) => {
  const { when } = manifest.contributes.menus['explorer/context'].find(({ command }) => command.endsWith(name));
  expect(/\((.*?)\)/.exec(when)[1].split('|').toSorted()).toEqual(extensions.toSorted());
});

test.each([
  ['1,2,3\n', 'path.json', 'csv'],
  ['[[1, 2]]', 'path.csv', 'json'],
  ['[[1, 2]]', 'path.yml', 'yaml'],
  ['points:\n  - positions: [1, 2]\n', 'path.txt', 'yaml'],
  ['<robot/>', 'path', 'srdf'],
  ['\x93NUMPY\x01\0', 'path.dat', 'npy'],
])('%j as %s has the format of .%s', (text, name, extension) => {
  expect(formatOf(text, `/w/${name}`).extensions).toContain(extension);
});

test('a binary format is known by its name, before the editor tries it as text', () => {
  expect(['/w/a.NPY', '/w/a.csv', '/w/npy'].map(hasBinaryExtension)).toEqual([true, false, false]);
});

test.each([false, true])('an array is read in ranges, never whole (by column: %s)', async (isByColumn) => {
  const rows = Array.from({ length: 100_000 }, (_, row) => urPose(1 + row / 1e6));
  const content = npy(rows, { isByColumn });
  const files = new MemoryFiles({ 'ur.urdf': UR, 'path.npy': content });
  let longest = 0;
  files.stamp = async (path) => (files.paths.includes(path) ? 'same' : undefined);
  files.bytes = async (_path, offset, length) => {
    longest = Math.max(longest, length);
    return content.subarray(offset, offset + length);
  };
  const poses = posesOf(await new Lens(files).check({ path: '/w/path.npy', isExplicit: true }));
  expect(poses.join() === rows.join()).toBe(true);
  expect(longest).toBeLessThan(content.length / 2);
});
