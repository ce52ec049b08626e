// Builds the .vsix.
import './install.mjs';
import { root, run, vsixPath } from './project.mjs';

run(process.execPath, ['scripts/build.mjs']);
const { createVSIX } = await import('@vscode/vsce');
await createVSIX({
  cwd: root,
  packagePath: vsixPath,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
