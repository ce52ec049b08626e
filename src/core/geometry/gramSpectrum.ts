import { tridiagonalise } from './tridiagonal';

/** The matrices here are 6 × 6. A smaller one is padded. */
export const GRAM_STRIDE = 6;

const TOLERANCE = 2e-9;
const MAX_TURNS = 80;

/** The extreme eigenvalues and the determinant of a small symmetric positive definite matrix, with no allocation. */
export class GramSpectrum {
  /** The input: its lower triangle, with stride `GRAM_STRIDE`. */
  readonly matrix = new Float64Array(GRAM_STRIDE * GRAM_STRIDE);
  /** The results: the smallest eigenvalue, the largest, and the determinant. */
  readonly result = new Float64Array(3);
  private readonly reduced = new Float64Array(11);

  constructor(private readonly size: number) {}

  /** False where the matrix is singular to working precision, or an iteration does not settle. */
  solve(): boolean {
    const { matrix, reduced: t, size, result } = this;
    // Padding with the mean eigenvalue leaves both extremes as they are.
    let trace = 0;
    for (let i = 0; i < size; i++) trace += matrix[7 * i];
    const mean = trace / size;
    let padding = 1;
    for (let i = size; i < 6; i++) padding *= matrix[7 * i] = mean;
    tridiagonalise(matrix, t);

    // No eigenvalue lies more than √(n − 1) standard deviations above their mean.
    const diagonalSquares = t[0] * t[0] + t[1] * t[1] + t[2] * t[2] + t[3] * t[3] + t[4] * t[4] + t[5] * t[5];
    const variance = (diagonalSquares + 2 * (t[6] + t[7] + t[8] + t[9] + t[10])) / 6 - mean * mean;
    result[1] = (mean + Math.sqrt(variance > 0 ? 5 * variance : 0)) * (1 + 1e-7);
    if (!this.closeIn()) return false;
    result[2] /= padding;
    return true;
  }

  /**
   * Laguerre's iteration from outside the spectrum: up from 0 (`side` 1), and down from `result[1]` (`side` -1). The
   * two take turns, so that the processor works on one while the other waits for its square root.
   * With g = Σ 1/dᵢ and h = Σ 1/dᵢ² over the distances dᵢ to the eigenvalues, the nearest lies between Laguerre's step
   * and g/h, so the stopping test holds for repeated eigenvalues too.
   */
  // prettier-ignore
  private closeIn(): boolean {
    const { reduced: t, result } = this;
    const d0 = t[0], d1 = t[1], d2 = t[2], d3 = t[3], d4 = t[4], d5 = t[5];
    const c1 = t[6], c2 = t[7], c3 = t[8], c4 = t[9], c5 = t[10];
    let x = 0, other = result[1], side = 1, isOtherOpen = true;
    for (let turn = 0; turn < MAX_TURNS; turn++) {
      // The leading minors p of T − x, with f = −p′ and s = p″/2.
      const p0 = d0 - x, e1 = d1 - x, e2 = d2 - x, e3 = d3 - x, e4 = d4 - x, e5 = d5 - x;
      const p1 = e1 * p0 - c1, f1 = e1 + p0;
      const p2 = e2 * p1 - c2 * p0, f2 = e2 * f1 + (p1 - c2), s2 = e2 + f1;
      const p3 = e3 * p2 - c3 * p1, f3 = e3 * f2 + (p2 - c3 * f1), s3 = e3 * s2 + (f2 - c3);
      const p4 = e4 * p3 - c4 * p2, f4 = e4 * f3 + (p3 - c4 * f2), s4 = e4 * s3 + (f3 - c4 * s2);
      const p = e5 * p4 - c5 * p3, f = side * (e5 * f4 + (p4 - c5 * f3)), s = e5 * s4 + (f4 - c5 * s3);
      // Where a step has not left x outside the spectrum, it has put it on the eigenvalue, to within rounding.
      let isSettled = true;
      if (side * p0 > 0 && p1 > 0 && side * p2 > 0 && p3 > 0 && side * p4 > 0 && p > 0) {
        if (turn === 0) result[2] = p;
        // g = f/p, and h = curve/p².
        const curve = f * f - 2 * s * p;
        const spread = 5 * (6 * curve - f * f);
        if (!(curve > 0 && spread < Infinity)) return false;
        const step = (6 * p) / (f + Math.sqrt(spread > 0 ? spread : 0));
        x += side * step;
        isSettled = f * p <= (step + TOLERANCE * x) * curve;
      } else if (turn < 2) return false;

      if (isSettled) result[side > 0 ? 0 : 1] = x;
      if (isOtherOpen) {
        const own = x;
        x = other; other = own; side = -side; isOtherOpen = !isSettled;
      } else if (isSettled) return true;
    }
    return false;
  }
}
