import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { cli, CLI } from '../support/cli.mjs';
import { csv, UR, UR_CSV, UR_JOINTS, UR_PATH, urPose } from '../support/fixtures.mjs';
import { folderWith, remove } from '../support/folders.mjs';
import { npy } from '../support/npy.mjs';

const project = (data) => ({ 'singularity-lens.json': JSON.stringify({ version: 1, ...data }) });
const FOLDER = {
  'ur.urdf': UR,
  'a.csv': UR_CSV,
  'parts.csv': 'part,count,price\nbolt,4,0.2\n',
  'notes.txt': 'Call Monday.\n',
};

function inFolder(files) {
  const cwd = folderWith(files);
  onTestFinished(() => remove(cwd));
  return cwd;
}

test('a folder check ends with how many files it passed over, and --explain says why', () => {
  expect(cli(FOLDER, 'check', '.').stdout).toMatch(/2 data files were passed over; --explain says why.\n$/);
  const { stdout } = cli(FOLDER, 'check', '.', '--explain');
  expect(stdout).toMatch(/parts.csv: passed over. None of the file's names/);
  expect(stdout).toMatch(/Robot +ur.urdf, since it has these joint names\n.*\n +Joints +by name: shoulder_pan_joint/);
  expect(stdout).toMatch(/Time +time, over 4 s/);
  const { files, passedOver } = cli(FOLDER, 'check', '.', '--explain', '--format', 'json').json();
  expect(passedOver.map(({ path }) => path)).toEqual(['notes.txt', 'parts.csv']);
  expect(Object.keys(files[0].reading)).toEqual(['robot', 'chain', 'joints', 'unit', 'time', 'motion', 'leftOut']);
});

test('a file that the project file names is never passed over', () => {
  const files = { ...FOLDER, 'run.emily': UR_CSV, ...project({ trajectories: [{ files: ['notes.txt', '*.emily'] }] }) };
  const { status, json } = cli(files, 'check', '.', '--format', 'json');
  expect(status).toBe(2);
  expect(json()).toMatchObject({
    files: [{ path: 'a.csv' }, { path: 'run.emily' }],
    unanalysed: [{ path: 'notes.txt' }],
  });
});

test('a question comes with the flags that answer it', () => {
  const files = { 'ur.urdf': UR, 'a.csv': csv(UR_PATH.map((q, i) => [i, ...q, 7, 8])) };
  const flags = /columns 2–7 as the joints: (.*)/.exec(cli(files, 'check', 'a.csv').stderr)[1].split(' ');
  const [{ waypoints }] = cli(files, 'check', 'a.csv', ...flags, '--waypoints', '--format', 'json').json().files;
  expect(waypoints[4]).toMatchObject({ q: UR_PATH[4], time: 4 });
});

test('the other reading options have flags too', () => {
  const first = (text, ...flags) =>
    cli({ 'ur.urdf': UR, a: text }, 'check', 'a', ...flags, '--format', 'json').json().files[0];
  const crossing = csv([urPose(0.5), urPose(-0.5)]);
  expect([first(crossing).findings.length, first(crossing, '--motion', 'poses').findings.length]).toEqual([1, 0]);
  expect(first('0.5,0.3,0.3,3.14,0,0\n', '--orientation', 'rpy').kind).toBe('cartesian');
  expect(first(JSON.stringify({ q: [urPose(1)], gains: UR_PATH }), '--joint-key', 'gains').waypointCount).toBe(5);
});

test.each([UR_CSV, npy(UR_PATH)])('"-" reads standard input (%#)', (input) => {
  const { stdout } = spawnSync(process.execPath, [CLI, 'check', '-'], {
    cwd: inFolder({ 'ur.urdf': UR }),
    input,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/\(standard input\):\d:\d: warning: Near a wrist/);
});

test('severity sets what fails, for some files', () => {
  const zero = csv([UR_JOINTS, [0, 0, 0, 0, 0, 0]]);
  const files = {
    'ur.urdf': UR,
    'home.csv': zero,
    'weld.csv': zero,
    ...project({ trajectories: [{ files: 'home.csv', severity: { singular: 'info' } }] }),
  };
  expect(['home.csv', 'weld.csv'].map((name) => cli(files, 'check', name).status)).toEqual([0, 1]);
});

test.each([
  ["the project's unit", '', project({ unit: 'deg' }), []],
  ['--unit over a directive', '# unit: rad\n', {}, ['--unit', 'deg']],
  ["a directive over the project's unit", '# unit: deg\n', project({ unit: 'rad' }), []],
])('watch takes %s, as check does', async (_, directive, more, flags) => {
  const cwd = inFolder({ 'ur.urdf': UR, 'log.csv': `${directive}${UR_JOINTS}\n`, ...more });
  const child = spawn(process.execPath, [CLI, 'watch', 'log.csv', '--format', 'json', ...flags], { cwd });
  onTestFinished(() => child.kill('SIGKILL'));
  let output = '';
  child.stdout.on('data', (data) => (output += data));
  // As radians these values are clear, and as degrees close to a singularity.
  const append = () => (fs.appendFileSync(`${cwd}/log.csv`, csv([urPose(1)])), output);
  await expect.poll(append, { timeout: 20_000 }).toContain('\n');
  expect(JSON.parse(output.split('\n')[0]).q[4]).toBeCloseTo(Math.PI / 180);
});
