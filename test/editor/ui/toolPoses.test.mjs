import { describe, expect, test } from 'vitest';
import { poseTable, toolAt } from '../../support/arms.mjs';
import { modelOf } from '../../support/check.mjs';
import { UR, urPose } from '../../support/fixtures.mjs';
import { Panel } from '../support/panel.mjs';
import { useEditor } from '../support/useEditor.mjs';

let editor;
let page;
const keep = (started) => ({ page } = editor = started);
const line = (hasText) => page.locator('.editor-instance .view-line', { hasText });

describe('tool poses', () => {
  const poses = [urPose(0.3), urPose(-0.3)].map((q) => toolAt(modelOf(UR), q));
  const files = { 'ur.urdf': UR, 'line.csv': poseTable(poses, 'robot: ur.urdf') };
  const settings = { 'workbench.colorTheme': 'Default Dark Modern' };
  useEditor({ files, settings }, { file: 'line.csv' }, keep);

  test('a quick fix writes a start into the file, and one undo takes it out', async () => {
    await expect.poll(() => editor.linesWith('.squiggly-info'), { timeout: 60_000 }).toEqual([3]);
    await line('x,y,z').hover({ position: { x: 20, y: 8 } });
    await page.locator('.monaco-hover:visible', { hasText: '4 of the 8 starts' }).waitFor();
    await editor.screenshot('the starts of a tool path');
    await editor.goTo(3);
    await editor.quickFix('Start back, elbow up, wrist flipped');
    await line(/^#\sstart:/).waitFor();
    await expect.poll(() => editor.linesWith('[class*="squiggly"]')).toEqual([]);
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(() => line(/^#\sstart:/).count()).toBe(0);
    expect(editor.read('singularity-lens.json')).toBeUndefined();
  });

  test('a tool speed is set from the status bar, and gives the speed that works', async () => {
    await editor.statusItem.click();
    await editor.pick(/^Time/);
    await editor.pick('A tool speed');
    await page.locator('.quick-input-title', { hasText: "The tool's speed" }).waitFor();
    await page.locator('.quick-input-box input').fill('5000 mm/s');
    await page.keyboard.press('Enter');
    await expect.poll(() => editor.linesWith('.squiggly-warning')).toEqual([5]);
    await editor.command('Problems: Focus on Problems View');
    await page
      .locator('.markers-panel')
      .getByText(/The highest tool speed that works/)
      .waitFor();
  });

  test('the Pose view steps through the solutions, and the tool stays where it is', async () => {
    await editor.command('View: Toggle Primary Side Bar Visibility');
    await editor.command('View: Toggle Panel Visibility');
    await editor.command('Singularity Lens: Open Panel');
    const panel = await Panel.find(editor);
    await panel.showView('Pose');
    const [rows, current] = [panel.locator('.solutions button'), panel.locator('.solutions [aria-pressed="true"]')];
    await expect.poll(() => rows.count()).toBe(8);
    const [names, position] = [await rows.allInnerTexts(), await panel.figure('Tool')];
    await rows.first().click();
    await panel.click('Previous solution');
    await expect.poll(() => current.innerText()).toBe(names[7]);
    expect(names[7]).toContain(await panel.kappa());
    expect([await rows.allInnerTexts(), await panel.figure('Tool')]).toEqual([names, position]);
  });
});
