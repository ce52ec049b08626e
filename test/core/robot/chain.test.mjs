import { expect, test } from 'vitest';
import { compose, IDENTITY } from '../../../src/core/geometry/transform';
import { placeChain } from '../../../src/core/kinematics/forward/jacobian';
import { buildChain } from '../../../src/core/robot/chain';
import { chooseChain } from '../../../src/core/robot/chooseChain';
import { parseUrdf } from '../../../src/core/robot/urdf/urdf';
import { closeTo } from '../../support/check.mjs';
import { joint, limb, UR, urdf, urPose } from '../../support/fixtures.mjs';

const robotOf = (...joints) => parseUrdf(urdf(...joints)).robot;
const fixed = (parent, child) => joint(`to_${child}`, parent, child, { type: 'fixed' });
const naming =
  (...names) =>
  (joints) =>
    joints.map((name) => names.includes(name));
const numbered = (prefix, count) => Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`);
const ARM = limb('a', 'base', 6);

test.each([
  ['the last link', [], 'alink6'],
  ['tool0 before the flange', [fixed('alink6', 'flange'), fixed('flange', 'tool0')], 'tool0'],
  ['a TCP before tool0', [fixed('alink6', 'tool0'), fixed('tool0', 'gripper_tcp')], 'gripper_tcp'],
  ['the end of fixed links, but no camera', [fixed('alink6', 'plate'), fixed('plate', 'camera_link')], 'plate'],
  ['the link before a named finger', [joint('left_finger_joint', 'alink6', 'f')], 'alink6'],
  ['the link before unnamed fingers', [limb('x', 'alink6', 2), limb('y', 'alink6', 2)], 'alink6'],
  ['the flange under a moving tool', [fixed('alink6', 'flange'), joint('spindle', 'flange', 'bit')], 'flange'],
  ['the arm, not the neck', [limb('neck', 'base', 2)], 'alink6'],
])('the default chain ends at %s', (_, more, tip) => {
  expect(chooseChain(robotOf(ARM, ...more), {})).toEqual({ base: 'base', tip });
});

test('two equal arms are a question, which names or a tip answer', () => {
  const robot = robotOf(joint('torso', 'base', 'chest'), limb('left', 'chest', 6), limb('right', 'chest', 6));
  expect(() => chooseChain(robot, {})).toThrow(/leftlink6 and rightlink6 fit equally well/);
  expect(() => chooseChain(robot, {}, naming(...numbered('left', 6), ...numbered('right', 6)))).toThrow(/equally/);
  expect(chooseChain(robot, { tip: 'leftlink6' })).toEqual({ base: 'base', tip: 'leftlink6' });
  expect(chooseChain(robot, {}, naming(...numbered('right', 6)))).toEqual({ base: 'chest', tip: 'rightlink6' });
  expect(chooseChain(robot, {}, naming('torso', ...numbered('right', 6)))).toEqual({ base: 'base', tip: 'rightlink6' });
});

test("a rail that is not named is left out, but the arm's own first joint is not", () => {
  const robot = robotOf(joint('rail', 'floor', 'base', { type: 'prismatic' }), ARM);
  expect(chooseChain(robot, {}, naming(...numbered('a', 6))).base).toBe('base');
  expect(chooseChain(robotOf(limb('a', 'base', 7)), {}, naming(...numbered('a', 7).slice(1))).base).toBe('base');
});

test('a floating joint is left above the default chain, and refused inside a given one', () => {
  const robot = robotOf(joint('odom', 'world', 'base', { type: 'floating' }), ARM);
  expect(chooseChain(robot, {}).base).toBe('base');
  expect(() => buildChain(robot, { base: 'world', tip: 'alink6' })).toThrow(
    /odom \(line 3 .*floating.*Take base as the base/,
  );
});

test.each([
  [ARM, 'base', 'link6', /no link link6.*Did you mean alink6/],
  [ARM, 'base', 'base', /No joint moves/],
  [[...ARM, ...limb('b', 'other', 1)], 'base', 'blink1', /No joints connect/],
  [limb('a', 'base', 65), 'base', 'alink65', /65 joints, and the limit is 64/],
  [[joint('bad', 'base', 'tip', { xyz: '1 x 0' })], 'base', 'tip', /bad \(line 3 .*fault/],
])('an unusable chain is refused with its reason (%#)', (joints, base, tip, message) => {
  expect(() => buildChain(robotOf(joints), { base, tip })).toThrow(message);
});

test('a chain that runs up the tree is the inverse of the one that runs down', () => {
  const { robot } = parseUrdf(UR);
  const down = placeChain(buildChain(robot, { base: 'base_link', tip: 'tool0' }), urPose(1)).tool;
  const up = placeChain(buildChain(robot, { base: 'tool0', tip: 'base_link' }), urPose(1).reverse()).tool;
  expect(compose(down, up)).toEqual({ rotation: closeTo(IDENTITY.rotation), translation: closeTo([0, 0, 0]) });
});

test('a mimic joint adds no value of its own, and brings in a leader from another branch', () => {
  const robot = robotOf(
    joint('a', 'base', 'l1'),
    joint('left', 'l1', 'l2'),
    joint('right', 'l1', 'l3', { extra: '<mimic joint="left"/>' }),
  );
  expect(buildChain(robot, { base: 'base', tip: 'l3' }).joints.map(({ name }) => name)).toEqual(['a', 'left']);
});
