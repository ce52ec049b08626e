import path from 'node:path';
import { root } from '../../../scripts/project.mjs';
import { Editor, until } from './editor.mjs';

/** Runs a module's `run` in the extension host, beside the installed .vsix, and returns its ../report.json. */
export async function runInHost(module, options) {
  // Without this option a release build silently skips the module.
  const serverFlags = ['--disable-workspace-trust', '--vscode-option', 'enable-smoke-test-driver'];
  const editor = await Editor.start({ ...options, serverFlags });
  try {
    for (const name of ['codeAutomationExit', 'codeAutomationLog']) await editor.page.exposeFunction(name, () => {});
    await editor.load({
      payload: [
        ['extensionDevelopmentPath', editor.remote(path.join(root, 'test/editor/host'))],
        ['extensionTestsPath', editor.remote(module)],
      ],
    });
    return JSON.parse(await until('the report', () => editor.read('../report.json'), 500_000));
  } finally {
    await editor.stop();
  }
}
