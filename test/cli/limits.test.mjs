import { expect, test } from 'vitest';
import { cli } from '../support/cli.mjs';
import { UR } from '../support/fixtures.mjs';
import { OVERSIZED } from '../support/oversized.mjs';

// The benchmark shows how soon each is refused.
test.each(Object.entries(OVERSIZED))('%s is refused with a message, under a 512 MB heap', (_, [makeFiles, message]) => {
  const { status, stderr } = cli({ 'robot.urdf': UR, ...makeFiles() }, 'check', 'path.txt', '--robot', 'robot.urdf');
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});
