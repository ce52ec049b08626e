import { expect, test } from 'vitest';
import { NUMBER_TYPES } from '../../../src/core/formats/numpy/numberTypes';
import { checked, posesOf } from '../../support/check.mjs';
import { urPose } from '../../support/fixtures.mjs';
import { npy } from '../../support/npy.mjs';

test.each([
  ['f2', '00be', -1.5],
  ['f2', '0100', 2 ** -24],
  ['f2', '007e', NaN],
  ['f4', '0000c0bf', -1.5],
  ['f12', '00000000000000c0ffbf0000', -1.5],
  ['f16', '00000000000000c0ffbf000000000000', -1.5],
  ['f16', '0000000000000000000000000080ffbf', -1.5],
  ['f16', '0'.repeat(32), 0],
  ['i1', 'fe', -2],
  ['u1', 'fe', 254],
  ['u2', 'feff', 65_534],
  ['u4', 'feffffff', 2 ** 32 - 2],
  ['u8', '0200000001000000', 2 ** 32 + 2],
  ['c8', '0000c0bf00000000', -1.5],
  ['c8', '0000c0bf0000803f', NaN],
])('%s %s is %d', (type, bytes, value) => {
  expect(NUMBER_TYPES.get(type)(new DataView(Uint8Array.from(Buffer.from(bytes, 'hex')).buffer), 0, true)).toBe(value);
});

test('a few long rows are a row for each joint', async () => {
  const poses = Array.from({ length: 100 }, (_, row) => urPose(1 + row / 1000));
  expect(posesOf(await checked(npy(poses[0].map((_, j) => poses.map((q) => q[j])))))).toEqual(poses);
});
