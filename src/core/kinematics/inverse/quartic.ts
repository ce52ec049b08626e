import type { Harmonic } from './subproblems';

/** A polynomial of degree 4 and its derivatives, each with five coefficients from the constant up. */
const coefficients = new Float64Array(20);
const roots = new Float64Array(4);
/** Roots lie within this bound, since the polynomial is set up to be far from zero at infinity. */
const BOUND = 100;

/**
 * The four angles at which the ellipse (x, y) meets the unit circle. For each pair that does not exist, `out` gets an
 * angle at which it comes close.
 */
export function anglesOnUnitCircle(x: Harmonic, y: Harmonic, out: Float64Array): void {
  let pole = 0;
  let farthest = 0;
  for (let angle = 0; angle < 6; angle += Math.PI / 4) {
    const miss = Math.abs(x.at(angle) ** 2 + y.at(angle) ** 2 - 1);
    if (miss < farthest) continue;
    farthest = miss;
    pole = angle;
  }
  // With t = tan((θ - origin) / 2), the equation x² + y² = 1 times (1 + t²)² is a polynomial.
  const origin = pole + Math.PI;
  coefficients.fill(0);
  coefficients[0] = coefficients[4] = -1;
  coefficients[2] = -2;
  addSquare(x, origin);
  addSquare(y, origin);
  for (let order = 1; order < 4; order++) {
    for (let power = 0; power < 4; power++)
      coefficients[5 * order + power] = (power + 1) * coefficients[5 * (order - 1) + power + 1];
  }
  // Between two roots of its derivative, a polynomial has one root at most.
  for (let count = 1; count <= 4; count++) {
    for (let index = count - 1; index >= 0; index--)
      roots[index] = rootIn(4 - count, index > 0 ? roots[index - 1] : -BOUND, index < count - 1 ? roots[index] : BOUND);
  }
  for (let index = 0; index < 4; index++) out[index] = origin + 2 * Math.atan(roots[index]);
}

function addSquare(harmonic: Harmonic, origin: number): void {
  const constant = harmonic.at(origin);
  const linear = 2 * (harmonic.at(origin + Math.PI / 2) - harmonic.constant);
  const square = 2 * harmonic.constant - constant;
  coefficients[0] += constant * constant;
  coefficients[1] += 2 * constant * linear;
  coefficients[2] += 2 * constant * square + linear * linear;
  coefficients[3] += 2 * linear * square;
  coefficients[4] += square * square;
}

/** By bisection, for a derivative that is monotonic there. With no root, the end at which it is nearer to zero. */
function rootIn(order: number, low: number, high: number): number {
  const atLow = valueAt(order, low);
  const atHigh = valueAt(order, high);
  if (atLow * atHigh > 0) return Math.abs(atLow) < Math.abs(atHigh) ? low : high;
  for (let halving = 0; halving < 56; halving++) {
    const middle = (low + high) / 2;
    if (valueAt(order, middle) < 0 === atLow < atHigh) low = middle;
    else high = middle;
  }
  return low;
}

function valueAt(order: number, t: number): number {
  let sum = 0;
  for (let power = 4 - order; power >= 0; power--) sum = sum * t + coefficients[5 * order + power];
  return sum;
}
