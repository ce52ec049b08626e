import { expect, test } from 'vitest';
import { Lens } from '../../../src/core/check/lens';
import { withFileOptions } from '../../../src/core/project/projectEdit';
import { check, checked, MemoryFiles, refusal } from '../../support/check.mjs';
import { cli } from '../../support/cli.mjs';
import { csv, UR, UR_CSV, UR_PATH } from '../../support/fixtures.mjs';

const labelFor = async (text, files = {}) => (await checked(text, { files, isExplicit: false })).robotLabel;
const project = (robot) => ({ 'singularity-lens.json': JSON.stringify({ version: 1, robot }) });

test('a directive or the project file names a model, with no description anywhere', async () => {
  expect(await labelFor(`# robot: UR5e\n${UR_CSV}`)).toBe('UR5e');
  expect(await labelFor(csv(UR_PATH.map((q) => q.with(2, -1))), project('irb4600-40/2.55'))).toBe('IRB 4600-40/2.55');
  expect(await labelFor('# robot: ur5e\nx,y,z,qx,qy,qz,qw\n0.5,0.3,0.3,1,0,0,0\n')).toBe('UR5e');
});

test('a file of that name comes first', async () => {
  expect(await labelFor(UR_CSV, { ...project('ur5e'), ur5e: UR })).toBe('ur5e');
});

test('a description of the named model comes before the catalogue, and one of another arm does not', async () => {
  expect(await labelFor(`# robot: UR10e\n${UR_CSV}`, { 'cell.urdf': UR })).toBe('cell.urdf');
  expect(await labelFor(`# robot: UR5e\n${UR_CSV}`, { 'cell.urdf': UR })).toBe('UR5e');
});

test('a name in a file gives way to the project file, and is passed over where it does not fit', async () => {
  expect(await labelFor(`# robot: UR5e\n${UR_CSV}`, { ...project('cell.urdf'), 'cell.urdf': UR })).toBe('cell.urdf');
  expect(await labelFor(`# robot: panda\n${UR_CSV}`, { 'cell.urdf': UR })).toBe('cell.urdf');
});

test('a key that names a model does not make a file a trajectory', async () => {
  expect(
    (await check('robot: panda\ngains: [1, 2, 3]\n', { name: 'a.yaml', files: {}, isExplicit: false })).status,
  ).toBe('skipped');
});

test('a family of different sizes, and a name of no model, are refused', async () => {
  expect((await refusal(csv(UR_PATH), { files: project('irb4600') })).message).toMatch(
    /differ in size.*irb4600-40-2\.55/,
  );
  expect((await refusal(csv(UR_PATH), { files: project('ur99') })).message).toContain('No model has that name');
});

test('limits that are not known are said to be unchecked', async () => {
  const notes = async (name) =>
    (await checked(UR_CSV, { files: project(name) })).findings.filter(({ code }) => code === 'assumption');
  expect(await notes('ur15')).toMatchObject([{ message: expect.stringContaining('are not known') }]);
  expect(await notes('ur20')).toEqual([]);
});

test('the models that fit a file come first, and one is saved by its name', async () => {
  const { columns } = await check(UR_CSV, { files: {} });
  const fitting = (await new Lens(new MemoryFiles({})).models({ columns })).filter(({ fits }) => fits);
  expect(new Set(fitting.map(({ vendor }) => vendor))).toEqual(new Set(['Universal Robots']));
  const saved = withFileOptions('', '/w/singularity-lens.json', '/w/a.csv', { robot: fitting[0].path });
  expect(JSON.parse(saved).trajectories).toEqual([{ files: 'a.csv', robot: 'ur3' }]);
});

test('the command line lists models, and takes one', () => {
  expect(cli({}, 'robots', 'franka').stdout).toMatch(/^panda +Franka Panda .*\nfr3 /);
  expect(cli({}, 'robots', '--format', 'json').json().robots.length).toBeGreaterThan(70);
  expect(cli({}, 'robots', 'zzz').status).toBe(2);
  expect(cli({ 'a.csv': UR_CSV }, 'check', 'a.csv', '--robot', 'UR5e', '--format', 'json').json().files[0].robot).toBe(
    'ur5e',
  );
});
