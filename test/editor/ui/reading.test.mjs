import { describe, expect, test } from 'vitest';
import { csv, UR, UR_CSV, UR_JOINTS, UR_PATH, urPose } from '../../support/fixtures.mjs';
import { useEditor } from '../support/useEditor.mjs';

let editor;
let page;
const keep = (started) => ({ page } = editor = started);
const warnings = () => editor.linesWith('.squiggly-warning');
const status = () => editor.statusItem.innerText().then((text) => text.trim());
const hover = () => page.locator('.monaco-hover:visible');
const line = (hasText) => page.locator('.editor-instance .view-line', { hasText });
const savedEntry = (files) =>
  JSON.parse(editor.read('singularity-lens.json') || '{}').trajectories?.find((entry) => entry.files === files);
const logLine = (wrist, second) => `[INFO] [17000000${second}0.5] [mover]: joints: [${urPose(wrist).join(', ')}]`;

describe('the reading of a file', () => {
  const files = {
    'ur.urdf': UR,
    'other/long.urdf': UR.replaceAll('0.6127', '0.7'),
    'run.csv': csv([['time', ...UR_JOINTS, '**<b>grip</b>**'], ...UR_PATH.map((q, second) => [second, ...q, 40])]),
    'plan.json': JSON.stringify({ joint_positions: [urPose(0.5), urPose(0.6)], approach: [urPose(0.015)] }, null, 1),
    'directed.csv': `# robot: ur.urdf\n${UR_CSV}`,
    'notes.md': `It stopped here:\n\n${[0.5, 0.015, 0.5].map(logLine).join('\n')}\n`,
  };
  useEditor({ files, page: { permissions: ['clipboard-read', 'clipboard-write'] } }, { file: 'run.csv' }, keep);

  test('a hover on the header shows it, with labels as text', async () => {
    await expect.poll(warnings, { timeout: 60_000 }).toEqual([4]);
    await line('time').hover({ position: { x: 20, y: 8 } });
    await expect.poll(() => hover().innerText()).toMatch(/Robot\s+ur\.urdf[^]*Unit\s+radians[^]*\*\*<b>grip<\/b>\*\*/);
  });

  test('a link in the hover changes one part, and saves it', async () => {
    await hover().getByText('Time', { exact: true }).click();
    await editor.pick('No time');
    await expect.poll(() => savedEntry('run.csv')).toEqual({ files: 'run.csv', timeColumn: 'none' });
  });

  test('the status bar item lists every part', async () => {
    await editor.statusItem.click();
    await expect
      .poll(() => page.locator('.quick-input-list').innerText())
      .toMatch(/Robot[^]*Chain[^]*Joints[^]*Unit[^]*Time\s+none/);
  });

  test('a tree is told which key holds the joints', async () => {
    await page.keyboard.press('Escape');
    await editor.open('plan.json');
    await expect.poll(status).toMatch(/^ur.urdf/);
    await editor.statusItem.click();
    await editor.pick(/^Joints/);
    await editor.pick('approach');
    await expect.poll(() => savedEntry('plan.json')?.jointKey).toBe('approach');
    await expect.poll(warnings).toContain(22);
  });

  test('a directive is rewritten in its place, although the file changed while the picker was open', async () => {
    await editor.open('directed.csv');
    await editor.command('Singularity Lens: Select Robot');
    await page.locator('.quick-input-list', { hasText: 'long.urdf' }).waitFor();
    editor.write({ 'directed.csv': `# recorded on Monday\n${files['directed.csv']}` });
    await line('Monday').waitFor();
    await editor.pick('long.urdf');
    await line(/^#\srobot:\sother\/long\.urdf$/).waitFor();
    await line(/^#\srecorded\son\sMonday$/).waitFor();
  });

  test('Check Selection takes lines of a log out of prose', async () => {
    await editor.open('notes.md');
    await editor.goTo(3);
    await page.keyboard.press('ControlOrMeta+Shift+End');
    await editor.command('Singularity Lens: Check Selection');
    await page.locator('.tab.active', { hasText: 'Untitled' }).waitFor();
    await expect.poll(warnings).toEqual([2]);
  });

  test('Check Clipboard takes what was copied', async () => {
    await page.evaluate((text) => navigator.clipboard.writeText(text), [0.5, 0.5, 0.015].map(logLine).join('\n'));
    await editor.command('Singularity Lens: Check Clipboard');
    await expect.poll(warnings).toEqual([3]);
  });
});
