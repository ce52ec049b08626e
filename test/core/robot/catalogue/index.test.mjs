import { expect, test } from 'vitest';
import { InverseSolver } from '../../../../src/core/kinematics/inverse/solver';
import { catalogue, modelsNamed, plainName } from '../../../../src/core/robot/catalogue';
import { urdfOf } from '../../../../src/core/robot/catalogue/armUrdf';
import { parseUrdf } from '../../../../src/core/robot/urdf/urdf';
import { toolAt } from '../../../support/arms.mjs';
import { closeTo, modelOf } from '../../../support/check.mjs';
import { INDUSTRIAL, UR } from '../../../support/fixtures.mjs';

const modelNamed = (name, options) => modelOf(urdfOf(modelsNamed(name)[0]), options);

test('every model has a name of its own, a source, whole rows and a sound description', () => {
  const arms = catalogue();
  expect(new Set(arms.map(({ name }) => plainName(name))).size).toBe(arms.length);
  for (const arm of arms) {
    const { robot, findings } = parseUrdf(urdfOf(arm));
    expect([arm.name, findings]).toEqual([arm.name, []]);
    expect(modelsNamed(arm.id)).toEqual([arm]);
    expect(arm.source).toBeTruthy();
    expect(arm.joints.filter(({ speed }) => speed > 0)).toHaveLength(arm.hasLimits ? arm.joints.length : 0);
    expect(new Set(robot.visuals.map(({ link }) => link)).size).toBe(arm.joints.length + 1);
  }
});

test.each([
  ['ur10e', UR],
  ['IRB 1200-7/0.7', INDUSTRIAL],
])('%s moves like the example that has its lengths', (name, robot) => {
  const q = [0.3, -0.7, 0.9, 0.4, 1.1, -0.5];
  expect(toolAt(modelNamed(name), q).translation).toEqual(closeTo(toolAt(modelOf(robot), q).translation, 3));
});

test.each([
  ['kr16-2', [0, 0, 0, 0, 0, 0], [1.768, 0, 0.64]],
  ['kr16-2', [Math.PI / 2, -Math.PI / 2, Math.PI / 2, 0, 0, 0], [0, -1.088, 1.32]],
  ['lrmate200id', [0, 0, Math.PI / 2, 0, 0, 0], [0.015, 0, 1.075]],
  ['crx10ial', [0, 0, 0, 0, 0, 0], [0.7, -0.15, 0.955]],
  ['panda', [0, 0, 0, 0, 0, 0, 0], [0.088, 0, 0.926]],
  ['lbriiwa14r820', [0, 0, 0, -Math.PI / 2, 0, 0, 0], [0.526, 0, 0.78]],
])("%s at %j has its flange where its maker's senses put it", (name, q, position) => {
  expect(toolAt(modelNamed(name), q).translation).toEqual(closeTo(position, 6));
});

test("a UR has its controller's frame, and a closed form", () => {
  expect(toolAt(modelNamed('ur5e', { base: 'base' }), [0, 0, 0, 0, 0, 0]).translation).toEqual(
    closeTo([-0.8172, -0.2329, 0.0628], 6),
  );
  expect(InverseSolver.of(modelNamed('ur5e')).closedForm.isExact).toBe(true);
});

test.each([
  ['IRB4600-40/2.55', ['irb4600-40-2.55']],
  ['irb120', ['irb120']],
  ['M-10iA', ['m-10ia']],
  ['irb1200', ['irb1200-5-0.9', 'irb1200-7-0.7']],
  ['ur', []],
])('the name %s', (name, ids) => expect(modelsNamed(name).map(({ id }) => id)).toEqual(ids));
