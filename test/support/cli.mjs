import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { folderWith, remove } from './folders.mjs';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** Runs the built command line in a new folder that holds the files. */
export function cli(files, ...args) {
  const cwd = folderWith(files);
  try {
    const result = spawnSync(process.execPath, ['--max-old-space-size=512', CLI, ...args], {
      cwd,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    return {
      status: result.status,
      stdout: result.stdout,
      stderr: result.stderr,
      json: () => JSON.parse(result.stdout),
    };
  } finally {
    remove(cwd);
  }
}
