import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../../../scripts/project.mjs';
import { Editor, until } from '../support/editor.mjs';

test('the extension-host suite passes against the installed .vsix', { timeout: 600_000 }, async () => {
  // Without this option a release build silently skips the tests.
  const editor = await Editor.start({
    serverFlags: ['--disable-workspace-trust', '--vscode-option', 'enable-smoke-test-driver'],
  });
  onTestFinished(() => editor.stop());
  for (const name of ['codeAutomationExit', 'codeAutomationLog']) await editor.page.exposeFunction(name, () => {});
  const host = editor.remote(path.join(root, 'test/editor/host'));
  await editor.load({
    payload: [
      ['extensionDevelopmentPath', host],
      ['extensionTestsPath', `${host}/run.cjs`],
    ],
  });

  const { passed, failed } = JSON.parse(await until('the suite', () => editor.read('../report.json'), 500_000));
  console.log(`In the extension host: ${passed.length} tests passed.`);
  expect(failed).toEqual([]);
  expect(passed.length).toBeGreaterThan(0);
});
