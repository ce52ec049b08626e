// The licences of whatever the bundles hold.
import fs from 'node:fs';
import path from 'node:path';

/** gpu.js arrives already bundled, with these inside it. */
const PREBUNDLED = ['acorn', 'gpu-mock.js'].map((name) => `node_modules/${name}`);

export function noticesFor(metafiles) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const notices = [...new Set([...folders, ...PREBUNDLED])].map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file
      ? fs.readFileSync(path.join(folder, file), 'utf8').trim()
      : `Its package holds no licence text. See https://spdx.org/licenses/${license}.html`;
    return `${name} ${version} (${license})\n\n${text}\n`;
  });
  return ['Singularity Lens includes these libraries.\n', ...notices.sort()].join(`\n${'-'.repeat(80)}\n`);
}
