/** Row stride of the symmetric matrices here, which are at most 6 × 6. */
export const GRAM_STRIDE = 6;

const TOLERANCE = 2e-9;
const MAX_ITERATIONS = 40;

/** The extreme eigenvalues and the determinant of a small symmetric positive definite matrix, with no allocation. */
export class GramSpectrum {
  /** The input: its lower triangle, with stride `GRAM_STRIDE`. `solve` overwrites it. */
  readonly matrix = new Float64Array(GRAM_STRIDE * GRAM_STRIDE);
  /** The results: the smallest eigenvalue, the largest, and the determinant. */
  readonly result = new Float64Array(3);
  private readonly diagonal = new Float64Array(GRAM_STRIDE);
  /** Entry i is the square of the tridiagonal form's element (i, i - 1). */
  private readonly coupling = new Float64Array(GRAM_STRIDE);
  private readonly scratch = new Float64Array(GRAM_STRIDE);

  constructor(private readonly size: number) {}

  /** False where the matrix is singular to working precision, or an iteration does not settle. */
  solve(): boolean {
    this.tridiagonalise();
    const { diagonal, coupling, size, result } = this;
    let determinant = 1;
    let pivot = 1;
    let trace = 0;
    let squares = 0;
    for (let i = 0; i < size; i++) {
      pivot = diagonal[i] - coupling[i] / pivot;
      if (!(pivot > 0)) return false;
      determinant *= pivot;
      trace += diagonal[i];
      squares += diagonal[i] * diagonal[i] + 2 * coupling[i];
    }
    // No eigenvalue lies more than √(n − 1) standard deviations above their mean.
    const mean = trace / size;
    result[0] = 0;
    result[1] = (mean + Math.sqrt(Math.max(0, squares / size - mean * mean) * (size - 1))) * (1 + 1e-7);
    result[2] = determinant;
    return this.approach(0, 1) && this.approach(1, -1);
  }

  /** Householder reflections, from the last row up. */
  private tridiagonalise(): void {
    const { matrix: a, diagonal, coupling, scratch: p, size } = this;
    for (let i = size - 1; i > 0; i--) {
      const row = i * GRAM_STRIDE;
      let squared = 0;
      for (let k = 0; k < i; k++) squared += a[row + k] * a[row + k];
      diagonal[i] = a[row + i];
      coupling[i] = squared;
      if (i === 1 || squared < 1e-280) continue;

      // The row itself becomes the reflection's vector u, and the block above it becomes A − u·pᵀ − p·uᵀ.
      const last = a[row + i - 1];
      const length = last >= 0 ? Math.sqrt(squared) : -Math.sqrt(squared);
      const weight = 1 / (squared + last * length);
      a[row + i - 1] = last + length;
      for (let j = 0; j < i; j++) {
        const u = a[row + j];
        let sum = a[j * GRAM_STRIDE + j] * u;
        for (let k = 0; k < j; k++) {
          sum += a[j * GRAM_STRIDE + k] * a[row + k];
          p[k] += a[j * GRAM_STRIDE + k] * u;
        }
        p[j] = sum;
      }
      let along = 0;
      for (let j = 0; j < i; j++) along += p[j] * a[row + j];
      along *= 0.5 * weight;
      for (let j = 0; j < i; j++) {
        const u = a[row + j];
        const pj = (p[j] = weight * (p[j] - along * u));
        for (let k = 0; k <= j; k++) a[j * GRAM_STRIDE + k] -= u * p[k] + pj * a[row + k];
      }
    }
    diagonal[0] = a[0];
  }

  /**
   * Laguerre's iteration from `result[slot]`, which lies outside the spectrum, to the nearest eigenvalue: upward for
   * `side` 1, downward for -1. With g = Σ 1/dᵢ and h = Σ 1/dᵢ² over the distances dᵢ to the eigenvalues, the nearest
   * lies between Laguerre's step and g/h, so the stopping test holds for repeated eigenvalues too.
   */
  private approach(slot: number, side: number): boolean {
    const { diagonal, coupling, size, result } = this;
    let x = result[slot];
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      // The pivots of ±(T − x), with their first and second logarithmic derivatives. Every term is positive.
      let inverse = 0;
      let first = 0;
      let second = 0;
      let g = 0;
      let h = 0;
      for (let i = 0; i < size; i++) {
        const pull = coupling[i] * inverse;
        const pivot = side * (diagonal[i] - x) - pull;
        // A step never passes the eigenvalue, so x is on it to within rounding.
        if (pivot <= 0) return iteration > 0;
        inverse = 1 / pivot;
        second = pull * (second + 2 * first * first) * inverse;
        first = (1 + pull * first) * inverse;
        g += first;
        h += first * first + second;
      }
      const step = size / (g + Math.sqrt(Math.max(0, (size - 1) * (size * h - g * g))));
      x += side * step;
      result[slot] = x;
      if (g / h - step <= TOLERANCE * x) return true;
    }
    return false;
  }
}
