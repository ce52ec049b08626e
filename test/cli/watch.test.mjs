import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { cli, CLI } from '../support/cli.mjs';
import { UR, urPose } from '../support/fixtures.mjs';
import { folderWith, remove } from '../support/folders.mjs';
import { FakeRosbridge, jointState } from '../support/rosbridge.mjs';

/** The process ends only once every socket and timer is freed, so `ended` shows that too. */
async function watch(...flags) {
  const [bridge, cwd] = [await FakeRosbridge.start(), folderWith({ 'ur.urdf': UR })];
  const child = spawn(process.execPath, [CLI, 'watch', bridge.url, ...flags], { cwd });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (data) => (output[stream] += data));
  const ended = once(child, 'close').then(([status]) => status);
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await Promise.all([ended, bridge.stop()]);
    remove(cwd);
  });
  await bridge.subscribed();
  return { bridge, child, output, ended };
}

test('JSON has a line for each change of level, and Ctrl+C ends it', async () => {
  const { bridge, child, output, ended } = await watch('--format', 'json', '--topic', '/arm/states');
  bridge.send(...[1, 1, 0.02, 0.015, 0, 1].map((wrist, i) => jointState(urPose(wrist), { time: 10 + i })));
  await expect.poll(() => output.stdout, { timeout: 10_000 }).toContain('"ok"');
  child.kill('SIGINT');
  expect(await ended).toBe(0);
  expect(
    output.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(
    [
      [12, 'near', 0.02, ['wrist']],
      [14, 'singular', 0, ['wrist']],
      [15, 'ok', 1, []],
    ].map(([time, level, wrist, causes]) => ({
      time,
      level,
      conditionNumber: expect.any(Number),
      q: urPose(wrist),
      causes,
    })),
  );
  expect(bridge.received[0].topic).toBe('/arm/states');
}, 30_000);

test("silence is no success, and a server's text cannot drive the terminal", async () => {
  const { bridge, output, ended } = await watch('--duration', '2');
  bridge.send(JSON.stringify({ op: 'status', level: 'error', msg: '\x1b[2Jno such type' }));
  expect(await ended).toBe(2);
  expect(output.stdout).toBe('');
  expect(output.stderr).toMatch(/\\u001b\[2Jno such type[^]*Stale: \/joint_states[^]*Stopped after 0 samples/);
}, 30_000);

test('a bad address is refused', () => {
  const { status, stderr } = cli({ 'ur.urdf': UR }, 'watch', 'robot');
  expect([status, stderr]).toEqual([2, expect.stringContaining('"robot" is no WebSocket address')]);
});
