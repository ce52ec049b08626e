import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GRAM_STRIDE, GramSpectrum } from '../../../../src/core/geometry/gramSpectrum';
import { decompose } from '../../../../src/core/geometry/svd';
import { allocateMetrics, Kernel } from '../../../../src/core/kinematics/metrics/kernel';
import { LEVELS } from '../../../../src/core/kinematics/metrics/levels';
import { analysePose } from '../../../../src/core/kinematics/metrics/pose';
import { randomPose, seededRandom } from '../../../../src/core/kinematics/sampling';
import { anyModel } from '../../../support/arbitraries.mjs';
import { modelOf } from '../../../support/check.mjs';
import { joint, UR, urdf, urPose } from '../../../support/fixtures.mjs';

const relativeError = (got, want) => Math.abs(got - want) / want;

function expectAgreement(model, poses) {
  const metrics = allocateMetrics(poses.length);
  new Kernel(model).run(Float64Array.from(poses.flat()), metrics, 0, poses.length);
  poses.forEach((q, i) => {
    const plain = analysePose(model, q);
    expect(LEVELS[metrics.level[i]]).toBe(plain.level);
    // Beyond this, σmin is mostly the rounding of J itself, on either path.
    if (plain.conditionNumber > 1e8 || plain.sigmaMin < 1e-8) return expect(metrics.sigmaMin[i]).toBeLessThan(1e-6);
    for (const figure of ['conditionNumber', 'sigmaMin', 'manipulability']) {
      expect(relativeError(metrics[figure][i], plain[figure]), figure).toBeLessThan(1e-6);
    }
  });
}

/** Generic poses, right-angled ones (often singular), and ones at every distance from those. */
function posesFor({ chain }, random) {
  const square = () => chain.joints.map(() => (Math.floor(3 * random()) - 1) * (Math.PI / 2));
  const near = (exponent) => square().map((value) => value + 10 ** -exponent * (random() - 0.5));
  return [
    randomPose(chain.joints, random),
    randomPose(chain.joints, random),
    square(),
    ...[1, 2, 3, 4, 5, 7].map(near),
  ];
}

test('agrees with the plain path on random chains', () => {
  fc.assert(
    fc.property(anyModel(), ({ model, random }) => expectAgreement(model, posesFor(model, random))),
    { numRuns: 400 },
  );
});

test('agrees with it on chains of up to 64 joints', () => {
  const long = anyModel(fc.constantFrom(20, 64));
  fc.assert(
    fc.property(long, ({ model, random }) => expectAgreement(model, posesFor(model, random))),
    { numRuns: 8 },
  );
});

test('stays accurate through the change from the Gram matrix to the SVD', () => {
  expectAgreement(
    modelOf(UR),
    Array.from({ length: 300 }, (_, i) => urPose(10 ** (-i / 40))),
  );
});

test('finds κ = 1 where all six singular values are equal', () => {
  const axes = ['1 0 0', '0 1 0', '0 0 1'];
  const joints = [...axes, ...axes].map((axis, i) =>
    joint(`j${i}`, `l${i}`, `l${i + 1}`, { axis, xyz: '0 0 0', type: i < 3 ? 'prismatic' : 'revolute' }),
  );
  const model = modelOf(urdf(joints));
  expect(analysePose(model, [0, 0, 0, 0, 0, 0]).conditionNumber).toBeCloseTo(1, 12);
  expectAgreement(
    model,
    [0, 1e-9, 1e-6, 1e-3, 0.1].map((angle) => [1, 2, 3, 0.3, angle, 0.7]),
  );
});

test('the eigenvalue iteration settles on repeated and clustered eigenvalues', () => {
  const eigenvalue = fc
    .tuple(fc.constantFrom(1e-6, 0.01, 1, 4), fc.constantFrom(0, 0, 1e-12, 1e-7, 1e-3))
    .map(([value, gap]) => value * (1 + gap));
  fc.assert(
    fc.property(fc.array(eigenvalue, { minLength: 1, maxLength: 6 }), fc.integer(), (values, seed) => {
      const random = seededRandom(seed);
      const basis = decompose(values.map(() => values.map(random))).left;
      const spectrum = new GramSpectrum(values.length);
      for (const i of values.keys()) {
        for (const j of values.keys()) {
          spectrum.matrix[i * GRAM_STRIDE + j] = values.reduce(
            (sum, value, k) => sum + value * basis[k][i] * basis[k][j],
            0,
          );
        }
      }
      expect(spectrum.solve()).toBe(true);
      const wanted = [Math.min(...values), Math.max(...values), values.reduce((a, b) => a * b)];
      wanted.forEach((want, i) => expect(relativeError(spectrum.result[i], want)).toBeLessThan(1e-7));
    }),
    { numRuns: 1000 },
  );
});
