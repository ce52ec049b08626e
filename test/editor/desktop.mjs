// Runs the extension-host suite in desktop VS Code, which @vscode/test-electron downloads.
import { runTests, runVSCodeCommand } from '@vscode/test-electron';
import path from 'node:path';
import { root, vsixPath } from '../../scripts/project.mjs';
import { folderWith, remove } from '../support/folders.mjs';

const home = folderWith({ 'workspace/.keep': '' });
const profile = [`--user-data-dir=${path.join(home, 'data')}`, `--extensions-dir=${path.join(home, 'extensions')}`];
try {
  await runVSCodeCommand([...profile, '--install-extension', vsixPath]);
  await runTests({
    extensionDevelopmentPath: path.join(root, 'test/editor/host'),
    extensionTestsPath: path.join(root, 'test/editor/host/run.cjs'),
    launchArgs: [path.join(home, 'workspace'), ...profile],
  });
} finally {
  remove(home);
}
