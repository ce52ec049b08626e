import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../scripts/project.mjs';
import { folderWith, remove } from './support/folders.mjs';

test('the lint refuses each kind of import that breaks the layers', () => {
  const types = (from) => `import type { A } from '${from}';\nexport type B = A;\n`;
  const cwd = folderWith({
    'src/core/base/up.ts': types('../rules/rule'),
    'src/core/base/one.ts': types('./two'),
    'src/core/base/two.ts': types('./one'),
    'src/core/rules/rule.ts': types('../formats/table/rows'),
    'src/core/formats/table/rows.ts': '',
    'src/core/misc/stray.ts': '',
    'src/core/lens.ts': types('./misc/stray'),
    'src/cli/deep.ts': types('../core/base/one'),
    'src/editor/eager.ts': "import { Lens } from '../core/lens';\nnew Lens();\n",
  });
  const program = path.join(root, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
  const args = [program, 'src', '--config', path.join(root, '.dependency-cruiser.cjs'), '--output-type', 'json'];
  const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  remove(cwd);
  expect(new Set(JSON.parse(stdout).summary.violations.map(({ rule }) => rule.name))).toEqual(
    new Set([
      'no-cycle',
      'base-imports-only-downward',
      'every-core-folder-is-a-layer',
      'outside-code-uses-entry-modules',
      'only-the-list-names-a-format',
      'rules-see-no-format',
      'the-host-and-the-panel-load-no-reader',
    ]),
  );
});
