import { describe, expect, test } from 'vitest';
import { analysePose } from '../../../src/core/kinematics/metrics/pose';
import { parsePose } from '../../../src/core/motion/typedPose';
import { checked, closeTo, modelOf, posesOf, refusal } from '../../support/check.mjs';
import { csv, joint, limb, UR, UR_CSV, UR_JOINTS, UR_PATH, urdf, urPose } from '../../support/fixtures.mjs';

const finger = (name) =>
  `<link name="${name}"/>${joint(`${name}_joint`, 'tool0', name, { type: 'prismatic' }).replace('lower="-3" upper="3"', 'lower="0" upper="0.04"')}`;
const WITH_HAND = UR.replace('</robot>', `${finger('left_finger')}${finger('right_finger')}</robot>`);
const hand = { files: { 'ur.urdf': WITH_HAND } };
const SWEEP = Array.from({ length: 30 }, (_, i) => urPose(1).map((value, j) => value + 0.2 * Math.sin(i / 5 + j)));
const speedsAt = (i) => SWEEP[0].map((_, j) => 0.4 * Math.cos(i / 5 + j));
const rising = (start, step) => [0, 1, 2].map((i) => urPose(1 + i / 10).with(0, start + i * step));
const labels = [0, 1, 2, 3, 4, 5];

describe('the robot settles', () => {
  test.each([
    ['fingers after the joints', UR_PATH, (q) => [...q, 0.035, 0.035], hand],
    ['a time, joints and fingers', UR_PATH, (q, i) => [i, ...q, 0.035, 0.035], hand],
    ['a first joint that rises too slowly for a time', rising(0, 0.002), (q) => [...q, 0.012], hand],
    ['a time, joints and their velocities', SWEEP, (q, i) => [200 + i / 10, ...q, ...speedsAt(i)]],
    ['joints beside the position that they give', UR_PATH, (q) => [...q, ...analysePose(modelOf(UR), q).position]],
    ['a stamp in two columns', UR_PATH, (q, i) => [17e8 + i, 5e8, ...q]],
  ])('%s', async (_, poses, row, options) => {
    expect(posesOf(await checked(csv(poses.map(row)), options))).toEqual(closeTo(poses));
  });

  test('fingers in a list in one cell', async () => {
    const text = csv([['stamp', 'joint_positions'], ...UR_PATH.map((q, i) => [i, `"${[...q, 0.03, 0.03]}"`])]);
    const result = await checked(text, hand);
    expect([posesOf(result), result.findings[0].message]).toEqual([UR_PATH, expect.stringContaining('fingers')]);
  });

  test('fingers in a typed pose', () => {
    const { chain } = modelOf(WITH_HAND);
    expect(parsePose(`${urPose(1)},0.04,0.04`, chain).q).toEqual(urPose(1));
    expect(() => parsePose(`${urPose(1)},0.4`, chain)).toThrow('7 values given');
  });

  test('four numbered joints beside x, y and z, unless they are a quaternion', async () => {
    const files = { 'short.urdf': urdf(limb('axis_', 'base', 4)) };
    const kindOf = async (q) =>
      (await checked(`x,y,z,q1,q2,q3,q4\n0.2,0.1,0.4,${q}\n0.2,0.1,0.41,${q}\n`, { files })).trajectory.kind;
    expect([await kindOf([-0.5, -0.4, 0.5, 0.9]), await kindOf([0.6, 0.8, 0, 0])]).toEqual(['joint', 'cartesian']);
  });

  test('a quaternion before the position', async () => {
    const rows = [0, 0.01, 0.02].map((turn) => [Math.cos(turn), Math.sin(turn), 0, 0, 0.5, 0.3, 0.3]);
    const { model, trajectory } = await checked(csv(rows));
    expect(analysePose(model, trajectory.q.subarray(0, 6)).position).toEqual(closeTo([0.5, 0.3, 0.3], 4));
  });
});

describe('where two readings remain, it asks', () => {
  test.each([
    ['a time or a first joint', csv(rising(0.35, 0.06).map((q) => [...q, 0.012])), /time, or the last a gripper/, hand],
    [
      'the same, for a robot with no fingers',
      csv(rising(0.35, 0.06).map((q) => [...q, 1])),
      /time, or the last a gripper/,
    ],
    ['fingers first or last', csv(UR_PATH.map((q) => [0.01, ...q.with(5, 0.02)])), /7 values/, hand],
    ['other columns that are no velocities', csv(SWEEP.map((q, i) => [...q, ...SWEEP[29 - i]])), /12 values/],
    [
      'joints or a tool pose',
      csv([
        [0.5, 0.3, 0.34, 3.13, 0.1, 0],
        [0.5, 0.2, 0.34, 3.13, 0.1, 0],
      ]),
      /look like tool poses/,
    ],
  ])('%s', async (_, text, question, options) => {
    const { message, choices } = await refusal(text, options);
    expect(message).toMatch(question);
    for (const choice of choices) await checked(text, { ...options, remembered: choice.options });
    expect(choices.length).toBeGreaterThan(1);
  });
});

test('a 4 × 4 transform is no path of a four-joint arm', async () => {
  const files = { 'short.urdf': urdf(limb('axis_', 'base', 4)) };
  expect((await refusal('1 0 0 0.1\n0 0.6 -0.8 0\n0 0.8 0.6 0.2\n0 0 0 1\n', { files })).message).toMatch(/transform/);
});

describe('a wrong unit is said once', () => {
  const scaled = (factor) => csv(UR_PATH.map((q) => q.map((value) => Math.round(value * factor))));

  test('thousandths of a degree', async () => {
    expect(await refusal(scaled(57_296))).toMatchObject({
      code: 'wrong-unit',
      message: expect.stringContaining('thousandths'),
    });
  });

  test('degrees that are declared as radians', async () => {
    expect(await refusal(`# unit: rad\n${scaled(57.3)}`)).toMatchObject({
      code: 'wrong-unit',
      choices: [{ options: { unit: 'deg' } }],
    });
  });

  test('but one wild row is a fault of that row', async () => {
    expect((await checked(`${UR_CSV}9,900,900,900,900,900,900\n`)).findings.map(({ code }) => code)).toContain(
      'joint-limit',
    );
  });
});

describe('tables', () => {
  test.each([
    [
      'quantities above names',
      [
        ['', 'Velocity', '', '', '', '', '', 'Position'],
        ['t', ...UR_JOINTS, ...UR_JOINTS],
      ],
      (q, i) => [i, ...urPose(2), ...q],
    ],
    [
      'names above quantities',
      [
        ['t', ...UR_JOINTS.flatMap((name) => [name, name])],
        ['s', ...UR_JOINTS.flatMap(() => ['velocity', 'position'])],
      ],
      (q, i) => [i, ...q.flatMap((value) => [9, value])],
    ],
    [
      'seconds and nanoseconds',
      [['seconds', 'nseconds', ...UR_JOINTS]],
      (q, i) => [17e8 + Math.floor(i / 2) * 2, (i % 2) * 999_999_999, ...q],
    ],
    [
      "a simulation's nanoseconds",
      [['%time', ...labels.map((j) => `field.name${j}`), ...labels.map((j) => `field.position${j}`)]],
      (q, i) => [i * 1e9, ...UR_JOINTS, ...q],
    ],
    [
      "a controller's state, by its names",
      [
        [
          '%time',
          ...['joint_names', 'desired.positions', 'actual.positions'].flatMap((field) =>
            labels.map((j) => `field.${field}${j}`),
          ),
        ],
      ],
      (q, i) => [i * 1e9, ...UR_JOINTS.toReversed(), ...urPose(2), ...q.toReversed()],
    ],
    ['an echo with efforts and no velocities', [], (q, i) => [i + 1, 0, '', ...UR_JOINTS, ...q, '', ...urPose(2)]],
    ['a list with spaces in a cell', [['t', 'joints']], (q, i) => [i, q.join(' ')]],
  ])('reads %s', async (_, header, row) => {
    const result = await checked(csv([...header, ...UR_PATH.map(row)]));
    expect(posesOf(result)).toEqual(UR_PATH);
    expect(result.trajectory.times[4] - result.trajectory.times[0]).toBeCloseTo(4, 5);
  });

  test('rows that are tagged as tool poses are left out', async () => {
    const result = await checked(`movej,${urPose(1)}\nmovel,0.5,0.3,0.3,3.1,0,0\nmovej,${urPose(1.1)}\n`);
    expect([posesOf(result), [...result.trajectory.joined]]).toEqual([
      [urPose(1), urPose(1.1)],
      [0, 0],
    ]);
    expect(result.findings).toMatchObject([{ code: 'left-out', range: { line: 2 } }]);
  });

  test('rows of numbers above the table are a warning', async () => {
    const wide = csv([
      ['t', ...UR_JOINTS, ...UR_JOINTS.map((name) => `${name}_vel`)],
      ...UR_PATH.map((q, i) => [i, ...urPose(1), ...q]),
    ]);
    expect((await checked(csv([urPose(0)]) + wide)).findings).toMatchObject([
      { code: 'unchecked-waypoint', range: { line: 1 } },
    ]);
  });

  test('a table with no row for the joints is not "No problems"', async () => {
    expect((await refusal(`time,${UR_JOINTS},imu\n0,,,,,,,1\n1,,,,,,,2\n`)).message).toMatch(/No row has values/);
  });
});
