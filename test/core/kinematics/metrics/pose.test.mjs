import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compose, invert, subtract } from '../../../../src/core/geometry/transform';
import { jacobianAt, placeChain } from '../../../../src/core/kinematics/forward/jacobian';
import { homePose } from '../../../../src/core/kinematics/homePose';
import { ellipsoidsOf } from '../../../../src/core/kinematics/metrics/ellipsoids';
import { analysePose } from '../../../../src/core/kinematics/metrics/pose';
import { randomPose } from '../../../../src/core/kinematics/sampling';
import { anyModel } from '../../../support/arbitraries.mjs';
import { closeTo, modelOf } from '../../../support/check.mjs';
import { INDUSTRIAL, joint, limb, PLANAR, SEVEN_AXIS, UR, urdf, urPose } from '../../../support/fixtures.mjs';

test('the Jacobian matches finite differences', () => {
  const step = 1e-6;
  fc.assert(
    fc.property(anyModel(), ({ model: { chain }, random }) => {
      const q = randomPose(chain.joints, random);
      const jacobian = jacobianAt(chain, placeChain(chain, q));
      q.forEach((value, j) => {
        const [before, after] = [-step, step].map((by) => placeChain(chain, q.with(j, value + by)).tool);
        const turn = compose(after, invert(before)).rotation;
        const angles = [turn[7] - turn[5], turn[2] - turn[6], turn[3] - turn[1]].map((part) => part / 2);
        const rates = [...subtract(after.translation, before.translation), ...angles].map((part) => part / (2 * step));
        expect(jacobian.map((row) => row[j])).toEqual(closeTo(rates, 6));
      });
    }),
  );
});

test('a planar 2R arm has the textbook position and manipulability', () => {
  const model = modelOf(PLANAR);
  const pose = analysePose(model, [0.3, 1.1]);
  expect([model.task, model.rank, pose.determinant]).toEqual(['position', 2, null]);
  expect(pose.position).toEqual(
    closeTo([0.325 * Math.cos(0.3) + 0.275 * Math.cos(1.4), 0.325 * Math.sin(0.3) + 0.275 * Math.sin(1.4), 0.14]),
  );
  expect(pose.manipulability).toBeCloseTo(0.325 * 0.275 * Math.sin(1.1), 12);
  expect(model.reach).toBeCloseTo(0.6, 3);
});

test('a straight 2R arm is singular, with a finite κ, and has lost the motion along itself', () => {
  const pose = analysePose(modelOf(PLANAR), [0, 0]);
  expect([pose.level, pose.conditionNumber]).toEqual(['singular', 1e12]);
  expect(analysePose(modelOf(PLANAR), [0, 1e-5]).weakestMotion.map(Math.abs)).toEqual(closeTo([1, 0, 0, 0, 0, 0], 4));
  expect(analysePose(modelOf(PLANAR, { task: 'full' }), [0, 0]).level).toBe('ok');
});

test('the determinant of a square Jacobian is ± the manipulability, and changes sign across a singularity', () => {
  const [before, after] = [0.3, -0.3].map((wrist) => analysePose(modelOf(UR), urPose(wrist)));
  expect(Math.abs(before.determinant)).toBeCloseTo(before.manipulability, 12);
  expect(before.determinant * after.determinant).toBeLessThan(0);
});

test.each([
  [0.5, {}, 'ok'],
  [0.015, {}, 'near'],
  [0.001, {}, 'critical'],
  [0.00001, {}, 'singular'],
  [0.1, { preset: 'moveit-servo' }, 'critical'],
  [0.015, { thresholds: { near: 500 } }, 'ok'],
])('wrist_2_joint at %f with %j is %s', (wrist, options, level) => {
  expect(analysePose(modelOf(UR, options), urPose(wrist)).level).toBe(level);
});

test('a planar arm whose URDF rounds π keeps rank 3, so it is not singular everywhere', () => {
  const joints = [0, 1, 2, 3].map((i) => joint(`j${i}`, `l${i}`, `l${i + 1}`, { xyz: '0.3 0 0', rpy: '3.14 0 0' }));
  const model = modelOf(urdf(joints, joint('end', 'l4', 'tool0', { type: 'fixed', xyz: '0.2 0 0' })));
  expect([model.task, model.rank, analysePose(model, [0, 1, -1, 1]).level]).toEqual(['full', 3, 'ok']);
});

test('size-scaled gives a small copy of an arm the same κ', () => {
  const small = UR.replace(
    /(<origin xyz=")([^"]*)/g,
    (_, start, xyz) =>
      start +
      xyz
        .split(' ')
        .map((value) => value / 5)
        .join(' '),
  );
  const kappa = (text, preset) => analysePose(modelOf(text, { preset }), urPose(0.8)).conditionNumber;
  expect(kappa(small, 'size-scaled')).toBeCloseTo(kappa(UR, 'size-scaled'), 6);
  expect(kappa(small, 'default')).toBeGreaterThan(2 * kappa(UR, 'default'));
});

test('a tool offset moves the tool along the tip frame', () => {
  const [bare, offset] = [undefined, [0, 0, 0.1]].map((toolOffset) =>
    analysePose(modelOf(INDUSTRIAL, { toolOffset }), [0, 0, 0, 0, 0, 0]),
  );
  expect([bare.position, offset.position]).toEqual(
    closeTo([
      [0.433, 0, 0.791],
      [0.533, 0, 0.791],
    ]),
  );
});

test('the velocity ellipsoid is the image of the unit sphere, and the force ellipsoid its inverse', () => {
  const { jacobian } = analysePose(modelOf(UR), urPose(0.8));
  for (const [{ velocity, force }, rows] of Object.values(ellipsoidsOf(jacobian)).map((pair, i) => [
    pair,
    jacobian.slice(3 * i, 3 * i + 3),
  ])) {
    const stretch = (axis) =>
      Math.hypot(...rows[0].map((_, j) => axis.reduce((sum, part, row) => sum + part * rows[row][j], 0)));
    expect(velocity.axes.map(stretch)).toEqual(closeTo(velocity.radii));
    expect(force.radii).toEqual(closeTo(velocity.radii.map((radius) => 1 / radius)));
  }
  const { linear } = ellipsoidsOf(analysePose(modelOf(PLANAR), [0, 1]).jacobian);
  expect([linear.velocity.volume, linear.force.radii[2], Math.abs(linear.velocity.axes[2][2])]).toEqual(
    closeTo([0, 1e12, 1]),
  );
});

test.each([[UR], [INDUSTRIAL], [SEVEN_AXIS], [PLANAR], [urdf(limb('a', 'base', 1))], [urdf(limb('a', 'base', 64))]])(
  'the home pose is well-conditioned and inside the limits (%#)',
  (text) => {
    const model = modelOf(text);
    const q = homePose(model);
    expect(analysePose(model, q).conditionNumber).toBeLessThan(20);
    expect(model.chain.joints.filter(({ lower, upper }, j) => q[j] < lower || q[j] > upper)).toEqual([]);
  },
);
