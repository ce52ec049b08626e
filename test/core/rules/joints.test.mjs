import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/core/kinematics/sampling';
import { checked, modelOf } from '../../support/check.mjs';
import { csv, UR, UR_JOINTS, urPose } from '../../support/fixtures.mjs';

const { joints } = modelOf(UR).chain;
const timed = (rows) => csv([['time', ...UR_JOINTS], ...rows]);
const withJoint = (joint, value) => urPose(1).with(joint, value);
const path = (joint, ...values) => csv([UR_JOINTS, ...values.map((value) => withJoint(joint, value))]);
const findingsOf = async (...args) => (await checked(...args)).findings.filter(({ code }) => code !== 'assumption');

test('each excursion past a limit is one finding, on its worst waypoint', async () => {
  const values = [-0.2, 0.05, 0.1, 0.02, -0.3, 0.03].map((excess) => joints[0].upper + excess);
  expect(await findingsOf(`# unit: rad\n${path(0, ...values)}`)).toMatchObject([
    { code: 'joint-limit', joint: 'shoulder_pan_joint', first: 1, waypoint: 2, last: 3 },
    { code: 'joint-limit', waypoint: 5 },
  ]);
});

test('a limit that was rounded is no excursion', async () => {
  expect(await findingsOf(`# unit: rad\n${path(0, joints[0].upper + 1e-4)}`)).toEqual([]);
});

test('a step that is too fast gives the slow-down that it needs', async () => {
  const step = 0.2 * 2.5 * joints[0].velocity;
  const rows = [0, 0, step, step].map((value, i) => [0.2 * i, ...withJoint(0, value)]);
  const [finding, ...rest] = await findingsOf(timed(rows));
  expect(rest).toEqual([]);
  expect(finding).toMatchObject({ code: 'joint-speed', first: 1, last: 2, slowDown: expect.closeTo(2.5) });
});

test('a log with jittering stamps and noise is not too fast', async () => {
  const random = seededRandom(1);
  const rows = Array.from({ length: 2000 }, (_, i) => [
    (0.002 * (i + 0.95 * random())).toFixed(6),
    ...withJoint(0, Math.sin(0.002 * i) * 0.6 * joints[0].velocity + 1e-5 * random()),
  ]);
  expect(await findingsOf(timed(rows))).toEqual([]);
});

test('times that repeat or restart are one remark', async () => {
  const rows = Array.from({ length: 300 }, (_, i) => [(i >> 1) % 50, ...withJoint(0, 0.01 * i)]);
  expect(await findingsOf(timed(rows))).toMatchObject([{ code: 'time-order', severity: 'info' }]);
});

test('a jump of a whole turn is a wrap, and nothing else', async () => {
  const rows = [3, 3.1, -3.1, -3].map((value, i) => [0.1 * i, ...withJoint(3, value)]);
  const findings = await findingsOf(timed(rows));
  expect(findings.filter(({ code }) => code !== 'near-singular')).toMatchObject([
    { code: 'joint-wrap', joint: 'wrist_1_joint', waypoint: 2 },
  ]);
});

test('a continuous joint may wrap', async () => {
  const robot = UR.replace(/(name="wrist_3_joint" type=)"revolute"/, '$1"continuous"');
  expect(robot).not.toBe(UR);
  expect(await findingsOf(path(5, 3, 3.1, -3.1), { files: { 'ur.urdf': robot } })).toEqual([]);
});

test('a wrist flip is a crossing, and no wrap', async () => {
  const flipped = [0.4, -1.2, 1.5, -1.1 + Math.PI, -0.4, 0.25 - Math.PI];
  const findings = await findingsOf(csv([UR_JOINTS, urPose(0.4), flipped]));
  expect(findings).toMatchObject([{ code: 'singular-crossing', message: expect.stringContaining('wrist flip') }]);
});
