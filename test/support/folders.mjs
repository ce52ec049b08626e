import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
}

/** A new temporary folder that holds the files. */
export function folderWith(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'singularity-lens-')));
  writeFiles(folder, files);
  return folder;
}

export const remove = (folder) => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
