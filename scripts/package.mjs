// Builds the .vsix.
import './install.mjs';
import { manifest, root, run, vsixPath } from './project.mjs';

run(process.execPath, ['scripts/build.mjs']);
const { createVSIX } = await import('@vscode/vsce');
await createVSIX({
  cwd: root,
  packagePath: vsixPath,
  dependencies: false,
  allowMissingRepository: true,
  // The Marketplace can show the README's image and links only through a repository.
  rewriteRelativeLinks: 'repository' in manifest,
});
