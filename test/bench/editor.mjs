import { fileURLToPath } from 'node:url';
import { Editor } from '../editor/support/editor.mjs';
import { runInHost } from '../editor/support/inHost.mjs';
import { setup } from '../editor/support/installEditor.mjs';
import { UR } from '../support/fixtures.mjs';
import { median, report, subject } from './support.mjs';
import { WRITERS } from './trajectories.mjs';

export async function editor() {
  setup();
  const files = { 'ur.urdf': UR, 'small.csv': `# unit: rad\n${WRITERS.csv(1e4)}8,0,0,0,0,0,0\n` };
  // The editor's own merge-conflict extension copies each whole text, in the same process.
  const settings = { 'merge-conflict.codeLens.enabled': false, 'merge-conflict.decorators.enabled': false };
  const large = WRITERS.csv(6.2e5);
  const { delays, stall, error } = await runInHost(
    fileURLToPath(new URL('../editor/host/measure.cjs', import.meta.url)),
    { files: { ...files, 'large.csv': large }, settings },
  );
  if (error) throw new Error(error);
  report(
    'an edit in 10,000 waypoints, to new diagnostics, after the debounce',
    median(delays) - subject.DEBOUNCE_MS,
    ' ms',
    {
      atMost: 100,
    },
  );
  report(`the longest stall of the extension host on ${Math.round(large.length / 1e6)} MB`, stall, ' ms', {
    atMost: 50,
  });

  const window = await Editor.start({ files });
  try {
    await window.load({ file: 'small.csv' });
    await window.statusItem.waitFor({ timeout: 60_000 });
    await window.command('Developer: Show Running Extensions');
    const row = await window.page
      .locator('.monaco-list-row', { hasText: 'Singularity Lens' })
      .filter({ hasText: 'Activation' })
      .innerText();
    report('activation, as the editor reports it', Number(/(\d+)\s*ms/.exec(row)[1]), ' ms', { atMost: 100 });
  } finally {
    await window.stop();
  }
}
