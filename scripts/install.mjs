// Installs the dependencies, unless those of the lockfile are there already.
import fs from 'node:fs';
import path from 'node:path';
import { root, run } from './project.mjs';

const modified = (file) => fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm writes the lockfile a moment after its record of what it installed.
if (modified('node_modules/.package-lock.json') + 5000 < modified('package-lock.json')) {
  console.log('Installing dependencies…');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error']);
}
