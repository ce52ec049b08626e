import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, dot, normalize, rotate, rotationAbout } from '../../../../src/core/geometry/transform';
import { AnglePair } from '../../../../src/core/kinematics/inverse/anglePair';
import { angleForLength, angleOnto, Harmonic } from '../../../../src/core/kinematics/inverse/subproblems';
import { turnedNear } from '../../../../src/core/kinematics/inverse/turns';
import { seededRandom } from '../../../../src/core/kinematics/sampling';

/** Runs a check on random numbers, vectors and unit axes. */
function forRandom(check) {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = seededRandom(seed);
      const number = () => 2 * random() - 1;
      const vector = () => [number(), number(), number()];
      check({ number, vector, axis: normalize(vector()), angle: 3 * number() });
    }),
  );
}
const turned = (axis, angle, point) => rotate(rotationAbout(axis, angle), point);
const nearest = (angles, wanted) => Math.min(...angles.map((angle) => Math.abs(turnedNear(angle - wanted, 0))));

test('subproblem 1 finds the turn of a point', () =>
  forRandom(({ vector, axis, angle }) => {
    const point = vector();
    expect(angleOnto(axis, point, turned(axis, angle, point))).toBeCloseTo(angle, 8);
  }));

test('subproblem 3 finds the turn that gives a length', () =>
  forRandom(({ vector, axis, angle }) => {
    const [fixed, point] = [vector(), vector()];
    const end = add(fixed, turned(axis, angle, point));
    expect(
      nearest(
        [1, -1].map((side) => angleForLength(axis, fixed, point, dot(end, end), side)),
        angle,
      ),
    ).toBeLessThan(1e-6);
  }));

test('subproblem 4 finds the turn that gives a height, or else the nearest', () =>
  forRandom(({ vector, axis, angle }) => {
    const [normal, point] = [vector(), vector()];
    const height = new Harmonic().setHeight(normal, axis, point);
    const wanted = dot(normal, turned(axis, angle, point));
    expect(
      nearest(
        [1, -1].map((side) => height.angleFor(wanted, side)),
        angle,
      ),
    ).toBeLessThan(1e-6);
    expect(height.at(height.angleFor(100, 1))).toBeGreaterThanOrEqual(wanted - 1e-12);
  }));

test.each(['independent', 'dependent'])('two %s equations give back their pair of angles', (kind) =>
  forRandom(({ number, angle: alpha }) => {
    const beta = 3 * number();
    const pair = new AnglePair();
    for (const side of [...pair.left, ...pair.right])
      Object.assign(side, { cos: number(), sin: number(), constant: number() });
    if (kind === 'dependent') pair.right[1].setSum(number(), pair.right[0], 0, pair.right[0]);
    pair.left.forEach((left, row) => (left.constant += pair.right[row].at(beta) - left.at(alpha)));
    pair.solve();
    const misses = [0, 1, 2, 3].map(
      (index) => nearest([pair.alphas[index]], alpha) + nearest([pair.betas[index]], beta),
    );
    expect(Math.min(...misses)).toBeLessThan(1e-4);
  }),
);
