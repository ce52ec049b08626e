import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { runInHost } from '../support/inHost.mjs';

test('the extension-host suite passes against the installed .vsix', { timeout: 600_000 }, async () => {
  const { passed, failed } = await runInHost(fileURLToPath(new URL('../host/run.cjs', import.meta.url)));
  console.log(`In the extension host: ${passed.length} tests passed.`);
  expect(failed).toEqual([]);
  expect(passed.length).toBeGreaterThan(0);
});
