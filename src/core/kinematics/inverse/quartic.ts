import { Angle, type Harmonic } from './subproblems';

/** A polynomial of degree 4 and its derivatives, each with five coefficients from the constant up. */
const coefficients = new Float64Array(20);
/** The roots that have been found, between two bounds. The polynomial is set up to be far from zero at infinity. */
const roots = new Float64Array(6);
const BOUND = 100;
/** The angle θ0 from which the polynomial's variable counts: t = tan((θ - θ0) / 2). */
const origin = new Angle();
/** A place, and the value of a derivative there. */
const sample = new Float64Array(2);

/**
 * The four angles at which the ellipse (x, y) meets the unit circle. For each pair that does not exist, `out` gets an
 * angle at which it comes close.
 */
export function anglesOnUnitCircle(x: Harmonic, y: Harmonic, out: Angle[]): void {
  chooseOrigin(x, y);
  // x² + y² - 1, times (1 + t²)².
  coefficients.fill(0);
  coefficients[0] = coefficients[4] = -1;
  coefficients[2] = -2;
  addSquare(x);
  addSquare(y);
  for (let order = 1; order < 4; order++) {
    for (let power = 0; power < 4; power++)
      coefficients[5 * order + power] = (power + 1) * coefficients[5 * (order - 1) + power + 1];
  }
  // Between two roots of its derivative, a polynomial has one root at most.
  roots[0] = -BOUND;
  for (let count = 1; count <= 4; count++) {
    roots[count] = BOUND;
    for (let index = count; index > 0; index--) findRoot(4 - count, index);
  }
  for (let index = 0; index < 4; index++) {
    const t = roots[index + 1];
    out[index].cos = origin.cos * (1 - t * t) - origin.sin * 2 * t;
    out[index].sin = origin.sin * (1 - t * t) + origin.cos * 2 * t;
    out[index].normalise();
  }
}

/** Opposite the angle, of eight, at which the ellipse is farthest from the circle. */
function chooseOrigin(x: Harmonic, y: Harmonic): void {
  for (let step = 0, farthest = -1; step < 8; step++) {
    const cos = Math.cos((step * Math.PI) / 4);
    const sin = Math.sin((step * Math.PI) / 4);
    const miss = Math.abs(
      (x.cos * cos + x.sin * sin + x.constant) ** 2 + (y.cos * cos + y.sin * sin + y.constant) ** 2 - 1,
    );
    if (miss < farthest) continue;
    farthest = miss;
    origin.cos = -cos;
    origin.sin = -sin;
  }
}

function addSquare(harmonic: Harmonic): void {
  const along = harmonic.cos * origin.cos + harmonic.sin * origin.sin;
  const constant = harmonic.constant + along;
  const linear = 2 * (harmonic.sin * origin.cos - harmonic.cos * origin.sin);
  const square = harmonic.constant - along;
  coefficients[0] += constant * constant;
  coefficients[1] += 2 * constant * linear;
  coefficients[2] += 2 * constant * square + linear * linear;
  coefficients[3] += 2 * linear * square;
  coefficients[4] += square * square;
}

/**
 * Replaces `roots[index]` by the root of a derivative that is monotonic from `roots[index - 1]` to there. Where it has
 * none, bisection ends at the side that is nearer to zero.
 */
function findRoot(order: number, index: number): void {
  let low = (sample[0] = roots[index - 1]);
  evaluate(order);
  const atLow = sample[1];
  let high = (sample[0] = roots[index]);
  evaluate(order);
  const isRising = atLow < sample[1];
  for (let halving = 0; halving < 56; halving++) {
    sample[0] = (low + high) / 2;
    evaluate(order);
    if (sample[1] < 0 === isRising) low = sample[0];
    else high = sample[0];
  }
  roots[index] = low;
}

function evaluate(order: number): void {
  let sum = 0;
  for (let power = 4 - order; power >= 0; power--) sum = sum * sample[0] + coefficients[5 * order + power];
  sample[1] = sum;
}
