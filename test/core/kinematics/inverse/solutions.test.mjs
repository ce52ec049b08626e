import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeConfiguration } from '../../../../src/core/kinematics/inverse/configuration';
import { solutionsBeside, solutionsOf, withAllTurns } from '../../../../src/core/kinematics/inverse/solutions';
import { InverseSolver } from '../../../../src/core/kinematics/inverse/solver';
import { seededRandom } from '../../../../src/core/kinematics/sampling';
import { isWithin } from '../../../../src/core/robot/limits';
import { CLOSED, missOf, REDUNDANT, SEARCHED, shifted, toolAt } from '../../../support/arms.mjs';
import { modelOf } from '../../../support/check.mjs';
import { INDUSTRIAL, UR, urPose } from '../../../support/fixtures.mjs';

/** Anywhere inside the limits, whole turns included. */
const posesInside = ({ chain }) =>
  fc.nat().map((seed) => {
    const random = seededRandom(seed);
    return chain.joints.map(({ lower, upper }) =>
      Number.isFinite(upper) ? lower + (upper - lower) * random() : 6 * random() - 3,
    );
  });
const apart = (a, b) => Math.max(...a.map((value, joint) => Math.abs(value - b[joint])));

test.each(Object.entries({ ...CLOSED, ...SEARCHED }))(
  '%s: a pose gives its joint values back, and no solution misses',
  (name, robot) => {
    const model = modelOf(robot);
    expect(InverseSolver.of(model).closedForm !== undefined).toBe(name in CLOSED);
    fc.assert(
      fc.property(posesInside(model), (q) => {
        const target = toolAt(model, q);
        const { solutions } = solutionsOf(model, target);
        const all = solutions.flatMap(withAllTurns);
        expect(Math.min(...all.map((solution) => apart(solution, q)))).toBeLessThan(1e-4);
        for (const solution of solutions)
          expect(missOf(model, solution.q, target)).toBeLessThan(solution.level ? 1e-3 : 1e-8);
      }),
    );
  },
);

test.each(Object.entries(CLOSED).slice(0, 6))('%s: the closed form alone is exact', (_, robot) => {
  const model = modelOf(robot);
  const candidates = new Float64Array(48);
  fc.assert(
    fc.property(posesInside(model), (q) => {
      const target = toolAt(model, q);
      InverseSolver.of(model).closedForm.solve(target, candidates);
      const misses = Array.from({ length: 8 }, (_candidate, i) =>
        missOf(model, candidates.subarray(6 * i, 6 * i + 6), target),
      );
      expect(Math.min(...misses)).toBeLessThan(1e-6);
    }),
  );
});

test.each(Object.entries(REDUNDANT))(
  '%s: a pose gets a solution inside the limits, and a healthy one if it has one',
  (_, robot) => {
    const model = modelOf(robot);
    const solver = InverseSolver.of(model);
    fc.assert(
      fc.property(posesInside(model), (q) => {
        const target = toolAt(model, q);
        const [best] = solver.solve(target, 'best').branches;
        expect(best.q.every((value, joint) => isWithin(model.chain.joints[joint], value, 5e-4))).toBe(true);
        expect(missOf(model, best.q, target)).toBeLessThan(1e-3);
        if (solver.probe.clearance(q) > 1.05) expect(best.level).toBe(0);
      }),
    );
  },
);

test.each(Object.entries(CLOSED))(
  '%s: a pose is solved with any joints at multiples of 90°, singular or not',
  (_, robot) => {
    const model = modelOf(robot);
    const angle = fc.constantFrom(0, 0, Math.PI / 2, -Math.PI / 2, Math.PI, 0.7);
    fc.assert(
      fc.property(fc.array(angle, { minLength: 6, maxLength: 6 }), (q) => {
        const [best] = solutionsOf(model, toolAt(model, q)).solutions;
        expect(missOf(model, best.q, toolAt(model, q))).toBeLessThan(1e-3);
      }),
    );
  },
);

test('a joint with a range of ±360° has two values for an angle', () => {
  const model = modelOf(UR);
  const { solutions } = solutionsOf(model, toolAt(model, urPose(1)));
  expect(solutions).toHaveLength(8);
  expect(solutions[0].turns.map((values) => values.length)).toEqual([2, 2, 1, 2, 2, 2]);
});

test('a pose out of reach has no solution, and a gap that grows with its distance', () => {
  const model = modelOf(INDUSTRIAL);
  const gapAt = (x) => solutionsOf(model, shifted(toolAt(model, [0, 1, -1, 0, 0.5, 0]), [x, 0, 0]));
  expect(gapAt(5).solutions).toEqual([]);
  expect(gapAt(6).gap.distance - gapAt(5).gap.distance).toBeCloseTo(1, 2);
});

describe('configurations', () => {
  const wordsFor = (robot, q) => describeConfiguration(InverseSolver.of(modelOf(robot)).configurationOf(q));

  test.each([
    [INDUSTRIAL, [0.3, 0.2, 0.1, 0, 0.8, 0], 'front, elbow up, wrist not flipped'],
    [INDUSTRIAL, [0.3, 0.2, 0.1, 0, -0.8, 0], 'front, elbow up, wrist flipped'],
    [INDUSTRIAL, [0.3, 1.5, -2.3, 0, 0.8, 0], 'front, elbow down, wrist not flipped'],
    [INDUSTRIAL, [0.3, -0.6, -2.6, 0, 0.8, 0], 'back, elbow up, wrist not flipped'],
    [UR, urPose(1), 'front, elbow up, wrist not flipped'],
    [UR, [0, 0.2, -1.5, 0, 1, 0], 'front, elbow down, wrist not flipped'],
  ])('are named by how the arm stands (%#)', (robot, q, words) => expect(wordsFor(robot, q)).toBe(words));

  test('tell the eight solutions apart, among which is the pose itself', () => {
    const solutions = solutionsBeside(modelOf(UR), urPose(1));
    expect(new Set(solutions.map(({ configuration }) => describeConfiguration(configuration))).size).toBe(8);
    expect(solutions.map(({ q }) => q)).toContainEqual(urPose(1));
  });
});
