import { expect, test } from 'vitest';
import { withFileOptions } from '../../../src/core/project/projectEdit';
import { parseProject, projectOptionsFor } from '../../../src/core/project/projectFile';
import { checked, expectMarked, marked } from '../../support/check.mjs';
import { csv, UR, UR_CSV, urPose } from '../../support/fixtures.mjs';

const PATH = '/w/singularity-lens.json';
const optionsFor = (text, file) => projectOptionsFor(parseProject(text, PATH), `/w/${file}`).options;

/** Every option of format version 1. Later releases must go on reading this text unchanged. */
const VERSION_1 = `{
  // The whole cell
  "version": 1,
  "robot": "arm.urdf",
  "thresholds": { "near": 50, "critical": 500, "extreme": 5000, "singular": 0.001 },
  "trajectories": [
    { "files": ["paths/**/*.csv", "*.tsv"], "base": "a", "tip": "b", "toolOffset": [0, 0, 0.1], "unit": "deg", "task": "position" },
    { "files": "./paths/servo/*", "preset": "moveit-servo", "robot": "../other.urdf" },
  ]
}`;

test('reads version 1, with later entries over earlier ones', () => {
  expect(parseProject(VERSION_1, PATH).findings).toEqual([]);
  const thresholds = { near: 50, critical: 500, extreme: 5000, singular: 0.001 };
  expect(optionsFor(VERSION_1, 'x.csv')).toEqual({ robot: '/w/arm.urdf', thresholds });
  expect(optionsFor(VERSION_1, 'paths/x.csv')).toEqual({
    robot: '/w/arm.urdf',
    thresholds,
    base: 'a',
    tip: 'b',
    toolOffset: [0, 0, 0.1],
    unit: 'deg',
    task: 'position',
  });
  expect(optionsFor(VERSION_1, 'paths/servo/x.csv')).toEqual({
    robot: '/other.urdf',
    preset: 'moveit-servo',
    thresholds: {},
    unit: 'deg',
    task: 'position',
  });
});

test('marks each bad value, and applies the rest', () => {
  const fixture = `{ "version": 1, "unit": «bad-option|"degs"», "tip": "b", "robto": «bad-option|"x"», "bsae": «bad-option|1»,
    "thresholds": { "near": «bad-option|0», "critical": 9 }, "toolOffset": «bad-option|[1, 2]»,
    "trajectories": [«bad-option|7», «bad-option|{» "tip": "c" }, { "files": "*", "task": «bad-option|3», "base": "a" }] }`;
  const text = fixture.replace(/«[\w-]+\||»/g, '');
  const { findings } = parseProject(text, PATH);
  expect(marked(text, findings)).toBe(fixture);
  expect(findings[0].message).toBe('"unit" must be "rad" or "deg", not "degs". It was ignored.');
  expect(optionsFor(text, 'x.csv')).toEqual({ base: 'a', tip: 'b', thresholds: { critical: 9 } });
});

test.each([
  ['{ "version": 2, "tip": "b" }', /newer Singularity Lens/],
  ['{ "version": 1 "x" }', /Bad JSON/],
  ['[]', /must hold an object/],
  ['['.repeat(100_000), /must hold an object/],
])('a file that cannot be used is named on the trajectory (%#)', async (text, message) => {
  const { findings } = await checked(UR_CSV, { files: { 'ur.urdf': UR, 'singularity-lens.json': text } });
  expect(findings[0]).toMatchObject({ code: 'bad-option', message: expect.stringMatching(message) });
});

test('saves a choice without touching the rest, even for a name that looks like a glob', () => {
  const saved = withFileOptions(VERSION_1, PATH, '/w/run [1].csv', { robot: '/w/robots/ur.urdf', tip: 'tool0' });
  const changed = withFileOptions(saved, PATH, '/w/run [1].csv', { tip: undefined, unit: 'rad' });
  expect(changed).toContain('// The whole cell');
  expect(optionsFor(changed, 'run [1].csv')).toMatchObject({ robot: '/w/robots/ur.urdf', unit: 'rad' });
  expect(optionsFor(changed, 'run [1].csv').tip).toBeUndefined();
  for (const other of ['run 1.csv', 'paths/x.csv', 'paths/servo/x.csv'])
    expect(optionsFor(changed, other)).toEqual(optionsFor(VERSION_1, other));
  expect(JSON.parse(withFileOptions('', PATH, '/w/a.csv', { unit: 'deg' }))).toEqual({
    version: 1,
    trajectories: [{ files: 'a.csv', unit: 'deg' }],
  });
  expect(() => withFileOptions('{ "version": 1,, }', PATH, '/w/a.csv', {})).toThrow(/has errors/);
});

test('directives set options, prose is left alone, and a mistyped value is marked', async () => {
  const { model } = await expectMarked(`# robot: UR10e in cell 3
# task: pick and place
# tip: wrist_3_link
# tool-offset: 0, 0.1, 0
# preset: «bad-option|servo»
${csv([urPose(1)])}`);
  expect(model).toMatchObject({
    task: 'full',
    preset: 'default',
    chain: { tip: 'wrist_3_link', tool: { translation: [0, 0.1, 0] } },
  });
});

test('says what a number must be', () => {
  const messages = parseProject('{ "version": 1, "timeColumn": 1.5, "thresholds": { "near": 0 } }', PATH).findings;
  expect(messages.map(({ message }) => message)).toEqual([
    '"timeColumn" must be a whole number, not 1.5. It was ignored.',
    '"near" must be >=1, not 0. It was ignored.',
  ]);
});
