import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FINDING_CODES } from '../src/core/base/findingCodes';

test('each finding code has the section that its link leads to', () => {
  const page = fs.readFileSync(new URL('../docs/findings.md', import.meta.url), 'utf8');
  expect([...page.matchAll(/^### ([a-z-]+)$/gm)].map(([, code]) => code).sort()).toEqual(
    Object.keys(FINDING_CODES).sort(),
  );
});
