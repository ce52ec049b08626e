// What the scripts share. It imports no package at its top, since it also runs before any is installed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
export const vsixPath = path.join(root, `${manifest.name}-${manifest.version}.vsix`);

/** Runs a program with its output shown, and throws if it fails. */
export function run(program, args, options = {}) {
  // On Windows, npm and code are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && !path.isAbsolute(program);
  const quoted = shell ? args.map((argument) => `"${argument}"`) : args;
  const { status, error } = spawnSync(program, quoted, { cwd: root, stdio: 'inherit', shell, ...options });
  if (status !== 0) throw error ?? new Error(`${program} ${args.join(' ')} ended with status ${status}`);
}

/** The full path of the first of these programs that is on PATH. */
export function findOnPath(...programs) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const candidates = programs.flatMap((name) =>
    folders.flatMap((folder) => endings.map((end) => path.join(folder, name + end))),
  );
  return candidates.find((candidate) => fs.statSync(candidate, { throwIfNoEntry: false })?.isFile());
}

/** Imports one of the project's TypeScript modules. */
export async function importSource(file) {
  const { build } = await import('esbuild');
  const options = { entryPoints: [path.join(root, file)], bundle: true, write: false, format: 'esm' };
  const { outputFiles } = await build(options);
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}
