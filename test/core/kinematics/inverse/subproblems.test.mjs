import fc from 'fast-check';
import { expect, test } from 'vitest';
import { add, dot, normalize, rotate, rotationAbout } from '../../../../src/core/geometry/transform';
import { AnglePair } from '../../../../src/core/kinematics/inverse/anglePair';
import { Angle, Harmonic } from '../../../../src/core/kinematics/inverse/subproblems';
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
const apart = ({ radians }, wanted) => Math.abs(turnedNear(radians - wanted, 0));
const zerosOf = (harmonic) => [1, -1].map((side) => new Angle().setZeroOf(harmonic, side));
const nearestZero = (harmonic, wanted) => Math.min(...zerosOf(harmonic).map((zero) => apart(zero, wanted)));
const valueOf = ({ cos, sin, constant }, angle) => cos * Math.cos(angle) + sin * Math.sin(angle) + constant;

test('subproblem 1 finds the turn of a point', () =>
  forRandom(({ vector, axis, angle }) => {
    const point = vector();
    expect(new Angle().setOnto(axis, point, turned(axis, angle, point)).radians).toBeCloseTo(angle, 8);
  }));

test('subproblem 3 finds the turn that gives a length', () =>
  forRandom(({ vector, axis, angle }) => {
    const [fixed, point] = [vector(), vector()];
    const end = add(fixed, turned(axis, angle, point));
    expect(nearestZero(new Harmonic().setHalfSquare(fixed, axis, point).addHalves(-1, end, end), angle)).toBeLessThan(
      1e-6,
    );
  }));

test('subproblem 4 finds the turn that gives a height, or else the nearest', () =>
  forRandom(({ vector, axis, angle }) => {
    const [normal, point] = [vector(), vector()];
    const heightOver = (other) => new Harmonic().setHeight(normal, axis, point).addHalves(-2, normal, other);
    const wanted = turned(axis, angle, point);
    expect(nearestZero(heightOver(wanted), angle)).toBeLessThan(1e-6);
    const [highest] = zerosOf(heightOver(normal.map((part) => 1e4 * part)));
    expect(dot(normal, turned(axis, highest.radians, point))).toBeGreaterThanOrEqual(dot(normal, wanted) - 1e-12);
  }));

test.each(['independent', 'dependent'])('two %s equations give back their pair of angles', (kind) =>
  forRandom(({ number, angle: alpha }) => {
    const beta = 3 * number();
    const harmonic = () => ({ cos: number(), sin: number(), constant: number() });
    const right = [harmonic(), harmonic()];
    if (kind === 'dependent') Object.assign(right[1], { cos: 0.4 * right[0].cos, sin: 0.4 * right[0].sin });
    const pair = new AnglePair(right, [1, 2], true);
    pair.left.forEach((left, row) => {
      Object.assign(left, harmonic());
      left.constant += valueOf(right[row], beta) - valueOf(left, alpha);
    });
    pair.solve();
    const misses = pair.alphas.map((found, index) => apart(found, alpha) + apart(pair.betas[index], beta));
    expect(Math.min(...misses)).toBeLessThan(1e-4);
  }),
);
