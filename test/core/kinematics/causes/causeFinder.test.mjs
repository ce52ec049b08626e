import { expect, test } from 'vitest';
import { analysePose } from '../../../../src/core/kinematics/metrics/pose';
import { explainPose } from '../../../../src/core/rules/explain';
import { modelOf } from '../../../support/check.mjs';
import { INDUSTRIAL, joint, PLANAR, SEVEN_AXIS, UR, urdf, urPose } from '../../../support/fixtures.mjs';

const DEGREE = Math.PI / 180;
const degrees = (...values) => values.map((value) => value * DEGREE);
const tool = (parent, xyz) => joint('mount', parent, 'tool0', { type: 'fixed', xyz });
const serial = (...joints) => joints.map((options, i) => joint(`j${i + 1}`, `l${i}`, `l${i + 1}`, options));

const SCARA = urdf(
  serial({ xyz: '0 0 0.3' }, { xyz: '0.35 0 0' }, { xyz: '0.25 0 0', type: 'prismatic' }, { xyz: '0 0 0' }),
  tool('l4', '0 0 -0.05'),
);
/** A desktop arm whose fourth axis misses the wrist's centre by `miss` metres. */
const desktopArm = (miss) =>
  urdf(
    serial(
      { xyz: '0 0 0.1' },
      { xyz: '0 0 0.04', axis: '0 1 0' },
      { xyz: '0 0 0.12', axis: '0 1 0' },
      { xyz: '0.11 0 0', axis: '1 0 0' },
      { xyz: `0 ${miss} 0`, axis: '0 1 0' },
      { xyz: '0.05 0 0', axis: '1 0 0' },
    ),
    tool('l6', '0.01 0 0'),
  );
const SKEWED = urdf(
  serial({ rpy: '0.3 0.2 0' }, { rpy: '1 0.4 0.2', xyz: '0.4 0.1 0' }, { rpy: '0.5 1 0', xyz: '0.3 0 0.1' }),
  tool('l3', '0.3 0 0.1'),
);

function explain(robot, q, options) {
  const model = modelOf(robot, options);
  return explainPose(model, analysePose(model, q));
}

test.each([
  ['a spherical wrist', INDUSTRIAL, degrees(0, 20, 10, 0, 1, 0), 'wrist', 'wrist'],
  ['a spherical wrist', INDUSTRIAL, degrees(0, 20, 10, 30, 0, 0), 'wrist', 'wrist'],
  ['a spherical wrist', INDUSTRIAL, degrees(0, 70, -82.5, 0, 40, 0), 'elbow', 'boundary'],
  ['a spherical wrist', INDUSTRIAL, degrees(0, -35, -12.6, 0, 50, 0), 'shoulder', 'interior'],
  ['a UR type', UR, urPose(0.015), 'wrist', 'wrist'],
  ['a UR type', UR, urPose(Math.PI - 0.01), 'wrist', 'wrist'],
  ['a UR type', UR, [0.4, -0.5, 0.02, -1.1, 1.2, 0], 'elbow', 'boundary'],
  ['a UR type', UR, [0, -Math.PI / 2 - 0.386, 0.8, -Math.PI / 2 - 0.414, 1.2, 0], 'shoulder', 'interior'],
  ['seven axes', SEVEN_AXIS, degrees(0, 65, 20, -1, 10, 50, 0), 'elbow', 'boundary'],
  ['seven axes', SEVEN_AXIS, degrees(0, 40, 20, -80, 90, 0.3, 0), 'wrist', 'wrist'],
  ['seven axes', SEVEN_AXIS, degrees(0, 0.3, 90, -80, 20, 50, 0), 'shoulder', 'interior'],
  ['a SCARA', SCARA, [0.5, 0.01, 0.1, 0.3], 'elbow', 'boundary'],
  ['a planar arm', PLANAR, [0.5, 0.01], 'elbow', 'boundary'],
  ['wrist axes a millimetre apart', desktopArm(0.001), [0, 0.3, 0.2, 0, 0.005, 0], 'wrist', 'wrist'],
  ['wrist axes a millimetre apart', desktopArm(0.001), [0, 0.9, -1.565, 0.4, 1, 0], 'elbow', 'boundary'],
])('%s at pose %#', (_, robot, q, cause, region) => {
  const explanation = explain(robot, q);
  expect([explanation.causes[0], explanation.region]).toEqual([cause, region]);
});

test('two causes at once are both named', () => {
  const { causes, message } = explain(UR, [0.4, -0.5, 0.01, -1.1, 0.01, 0]);
  expect(causes.toSorted()).toEqual(['elbow', 'wrist']);
  expect(message).toMatch(/(wrist and elbow|elbow and wrist) singularity/);
});

test('keeping to the margin that the message gives is enough, and a little less is not', () => {
  const { message } = explain(UR, urPose(0.9 * DEGREE + 0.001));
  expect(message).toMatch(/wrist_2_joint is 1\.0° from lining up wrist_1_joint with wrist_3_joint.* barely turn about/);
  const margin = Number(/at least ([\d.]+)°/.exec(message)[1]);
  const levelAt = (angle) => analysePose(modelOf(UR), urPose(angle * DEGREE)).level;
  expect([levelAt(margin), levelAt(margin - 0.11)]).toEqual(['ok', 'near']);
});

test("a shoulder's margin is a length", () => {
  expect(explain(INDUSTRIAL, degrees(0, -35, -12.6, 0, 50, 0)).message).toMatch(/the wrist is [\d.]+ mm from passing/);
});

test('a geometry of no class is `other`, with the joints involved', () => {
  const model = modelOf(SKEWED, { task: 'position' });
  const sweep = Array.from({ length: 600 }, (_, i) => analysePose(model, [0.3, 0.5, i / 100 - 3]));
  const { causes, message } = explainPose(model, sweep.sort((a, b) => b.conditionNumber - a.conditionNumber)[0]);
  expect(causes).toEqual(['other']);
  expect(message).toMatch(/the motions of j\d.* and j\d nearly cancel/);
});

test('a healthy pose has no cause', () => {
  expect(explain(UR, urPose(1)).causes).toEqual([]);
});
