// Bundles the extension, its worker, the panel and the command line into dist/.
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'esbuild';
import fs from 'node:fs';
import { noticesFor } from './notices.mjs';
import { importSource, root } from './project.mjs';

process.chdir(root);
fs.mkdirSync('dist', { recursive: true });

const shared = { bundle: true, minify: true, sourcemap: true, metafile: true, outdir: 'dist', logLevel: 'warning' };
const forNode = {
  ...shared,
  platform: 'node',
  target: 'node20',
  // jsonc-parser's CommonJS entry loads its parts in a way that no bundler can follow.
  mainFields: ['module', 'main'],
};
const forBrowser = {
  ...shared,
  target: 'es2022',
};
const bundles = await Promise.all([
  build({ ...forBrowser, entryPoints: { panel: 'webview/main.ts', compute: 'webview/gpu/workerMain.ts' } }),
  build({ ...forNode, entryPoints: { extension: 'src/editor/extension.ts' }, external: ['vscode'] }),
  build({ ...forNode, entryPoints: { worker: 'src/editor/worker/workerMain.ts' } }),
  build({ ...forNode, entryPoints: { cli: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
]);
fs.chmodSync('dist/cli.js', 0o755);
fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(bundles.map(({ metafile }) => metafile)));

const { ARM_SCHEMA } = await importSource('src/core/robot/catalogue/armFile.ts');
const armSchema = { title: 'A robot arm by its dimensions', allowTrailingCommas: true, ...toJsonSchema(ARM_SCHEMA) };
fs.writeFileSync('dist/arm.schema.json', JSON.stringify(armSchema, null, 2));

const { PROJECT_SCHEMA } = await importSource('src/core/project/projectFile.ts');
const schema = { title: 'Singularity Lens project file', allowTrailingCommas: true, ...toJsonSchema(PROJECT_SCHEMA) };
fs.writeFileSync('dist/singularity-lens.schema.json', JSON.stringify(schema, null, 2));
