import { expect, test } from 'vitest';
import { evaluateList } from '../../../src/core/base/text/arithmetic';
import { fromXyzRpy } from '../../../src/core/geometry/transform';
import { isToolPose, parseToolPose } from '../../../src/core/motion/typedToolPose';
import { judgeJoints, judgeToolPose } from '../../../src/core/rules/typedVerdict';
import { closeTo, modelOf } from '../../support/check.mjs';
import { SEVEN_AXIS, UR } from '../../support/fixtures.mjs';

const { PI } = Math;
const ur = modelOf(UR);

test.each([
  ['0, -pi/2, 3*pi/4, 2pi', [0, -PI / 2, 0.75 * PI, 2 * PI]],
  ['0 -pi / 2 (1 + 2)*2 1 - 3', [0, -PI / 2, 6, -2]],
  ['np.array([np.pi, -math.pi, M_PI, π, 1e-1])', [PI, -PI, PI, PI, 0.1]],
  ['(1+1), (2)', [2, 2]],
  ['(1, 2)', [1, 2]],
  ['[[1, 2],\n [3, 4]]', [1, 2, 3, 4]],
  ['1,,pie,2*,(1,process.exit(),0x10', [1, NaN, NaN, NaN, NaN, NaN, NaN]],
])('the list %s', (text, values) => expect(evaluateList(text)).toEqual(values));

test.each([
  '0.5, 0.2, 0.3, 0, 0, 0.70710678, 0.70710678',
  'wxyz 0.5, 0.2, 0.3, 0.70710678, 0, 0, 0.70710678',
  'tool 0.5 0.2 0.3 0 0 pi/2',
  'tool: 500, 200, 300 mm, 0, 0, 90 deg',
  'p[0.5, 0.2, 0.3, 0, 0, 1.5707963]',
  '[[0, -1, 0, 0.5], [1, 0, 0, 0.2], [0, 0, 1, 0.3], [0, 0, 0, 1]]',
  '[0 -1 0 500; 1 0 0 200; 0 0 1 300; 0 0 0 1]',
])('%s is a tool pose', (text) => {
  const { rotation, translation } = fromXyzRpy([0.5, 0.2, 0.3], [0, 0, PI / 2]);
  expect(isToolPose(text, ur.chain)).toBe(true);
  expect(parseToolPose(text, ur).pose).toEqual({
    rotation: closeTo(rotation, 6),
    translation: closeTo(translation, 9),
  });
});

test('as many values as the chain has joints are joint values', () => {
  expect(isToolPose('0.5, 0.2, 0.3, 0, 0, 1', ur.chain)).toBe(false);
  expect(isToolPose('0.5, 0.2, 0.3, 0, 0, 0, 1', modelOf(SEVEN_AXIS).chain)).toBe(false);
});

test.each([
  ['tool 1, 2', /2 values given/],
  ['tool 0.5, 0.2, 0.3, 1, 2, 3, 4', /quaternion's length/],
  ['0 1 0 0  -1 0 0 0  0 0 1 0  0.5 0.2 0.3 1', /position in its last column/],
  ['1 0 0 0  0 1 0 0  0 0 -1 0  0 0 0 1', /needs a rotation/],
])('%s is refused', (text, message) => expect(() => parseToolPose(text, ur)).toThrow(message));

test('the verdict on joint values includes the limits, and pi means radians', () => {
  expect(judgeJoints(ur, '0, -pi/2, pi/2, 0, 1, 0')).toMatchObject({ isFine: true, unit: 'rad' });
  const message = expect.stringMatching(/^wrist_3_joint reaches 15\.708 rad.*upper limit/);
  expect(judgeJoints(ur, '0, -pi/2, pi/2, 0, 1, 5*pi')).toMatchObject({ isFine: false, message });
});

test('the verdict on a tool pose counts its solutions, or gives the gap', () => {
  expect(judgeToolPose(ur, 'tool 0.6 0.2 0.3 pi 0 0', 'deg').message).toMatch(
    /^The pose has 8 solutions: 8 inside the limits/,
  );
  expect(judgeToolPose(ur, 'tool 3 0 0 pi 0 0', 'deg')).toMatchObject({
    isFine: false,
    message: expect.stringMatching(/stays 1\.\d+ m away/),
  });
});
