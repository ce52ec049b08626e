// Installs, builds, prints the findings of an example, and opens it in VS Code where there is one.
import path from 'node:path';
import './install.mjs';
import { findOnPath, root, run } from './project.mjs';

const folder = 'media/examples';
const example = `${folder}/industrial-arm/wrist.csv`;

run(process.execPath, ['scripts/build.mjs']);
console.log(`$ singularity-lens check ${example}\n`);
run(process.execPath, ['dist/cli.js', 'check', example]);

if (!findOnPath('code')) {
  console.log(
    '\nTo see it in VS Code, run "npm run package" and install the .vsix, or put "code" on PATH and run this again.',
  );
} else {
  console.log('\nOpening the example in VS Code, with the extension loaded.');
  try {
    run('code', [
      `--extensionDevelopmentPath=${path.resolve(root)}`,
      path.join(root, folder),
      path.join(root, example),
    ]);
  } catch (error) {
    console.log(`VS Code did not start: ${error.message}`);
  }
}
