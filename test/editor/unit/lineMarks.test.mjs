import { expect, test } from 'vitest';
import { lineMarksOf, stretchesOf } from '../../../src/editor/lineMarks';
import { checked } from '../../support/check.mjs';
import { csv, urPose } from '../../support/fixtures.mjs';

test('every flagged waypoint marks its line, and stretches join only when asked to', async () => {
  const { severities: lines, ruler } = lineMarksOf(await checked(csv([1, 0.02, 0.02, 0, 0.02, 1].map(urPose))));
  expect([...lines]).toEqual([0, 1, 1, 2, 1, 0, 0]);
  expect(ruler).toEqual([
    [
      [1, 2],
      [4, 4],
    ],
    [[3, 3]],
  ]);
  expect(stretchesOf(lines, 1, 2, Infinity, 2)).toEqual([[2, 4]]);
});
