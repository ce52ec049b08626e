/**
 * Damped least squares for a matrix J of six rows: x = W Jᵀ (J W Jᵀ + λI)⁻¹ b, with diagonal weights W. J is given as
 * one column after another. Not ml-matrix, with whose allocations a tool pose takes 40 µs to follow.
 */
export class GramSolver {
  /** L of L D Lᵀ, row by row without its diagonal, and then the reciprocals of D. */
  private readonly factors = new Float64Array(21);

  // prettier-ignore
  factorise(columns: Float64Array, weights: Float64Array, damping: number): void {
    let g00 = damping, g10 = 0, g11 = damping, g20 = 0, g21 = 0, g22 = damping, g30 = 0, g31 = 0, g32 = 0, g33 = damping;
    let g40 = 0, g41 = 0, g42 = 0, g43 = 0, g44 = damping, g50 = 0, g51 = 0, g52 = 0, g53 = 0, g54 = 0, g55 = damping;
    for (let column = 0, at = 0; column < weights.length; column++, at += 6) {
      const c0 = columns[at], c1 = columns[at + 1], c2 = columns[at + 2];
      const c3 = columns[at + 3], c4 = columns[at + 4], c5 = columns[at + 5];
      const w = weights[column], w0 = w * c0, w1 = w * c1, w2 = w * c2, w3 = w * c3, w4 = w * c4;
      g00 += w0 * c0; g10 += w0 * c1; g20 += w0 * c2; g30 += w0 * c3; g40 += w0 * c4; g50 += w0 * c5;
      g11 += w1 * c1; g21 += w1 * c2; g31 += w1 * c3; g41 += w1 * c4; g51 += w1 * c5;
      g22 += w2 * c2; g32 += w2 * c3; g42 += w2 * c4; g52 += w2 * c5;
      g33 += w3 * c3; g43 += w3 * c4; g53 += w3 * c5; g44 += w4 * c4; g54 += w4 * c5; g55 += w * c5 * c5;
    }
    // No pivot can be below the damping, except by rounding.
    const f = this.factors;
    const d0 = 1 / g00, l10 = g10 * d0, l20 = g20 * d0, l30 = g30 * d0, l40 = g40 * d0, l50 = g50 * d0;
    g21 -= l20 * g10; g31 -= l30 * g10; g41 -= l40 * g10; g51 -= l50 * g10;
    const d1 = 1 / Math.max(damping, g11 - l10 * g10), l21 = g21 * d1, l31 = g31 * d1, l41 = g41 * d1, l51 = g51 * d1;
    g32 -= l30 * g20 + l31 * g21; g42 -= l40 * g20 + l41 * g21; g52 -= l50 * g20 + l51 * g21;
    const d2 = 1 / Math.max(damping, g22 - l20 * g20 - l21 * g21), l32 = g32 * d2, l42 = g42 * d2, l52 = g52 * d2;
    g43 -= l40 * g30 + l41 * g31 + l42 * g32; g53 -= l50 * g30 + l51 * g31 + l52 * g32;
    const d3 = 1 / Math.max(damping, g33 - l30 * g30 - l31 * g31 - l32 * g32), l43 = g43 * d3, l53 = g53 * d3;
    g54 -= l50 * g40 + l51 * g41 + l52 * g42 + l53 * g43;
    const d4 = 1 / Math.max(damping, g44 - l40 * g40 - l41 * g41 - l42 * g42 - l43 * g43), l54 = g54 * d4;
    const d5 = 1 / Math.max(damping, g55 - l50 * g50 - l51 * g51 - l52 * g52 - l53 * g53 - l54 * g54);
    f[0] = l10; f[1] = l20; f[2] = l21; f[3] = l30; f[4] = l31; f[5] = l32; f[6] = l40; f[7] = l41; f[8] = l42; f[9] = l43;
    f[10] = l50; f[11] = l51; f[12] = l52; f[13] = l53; f[14] = l54;
    f[15] = d0; f[16] = d1; f[17] = d2; f[18] = d3; f[19] = d4; f[20] = d5;
  }

  /** With the `columns` and `weights` that were factorised. Returns the largest part of x. */
  // prettier-ignore
  solve(columns: Float64Array, weights: Float64Array, b: Float64Array, x: Float64Array): number {
    const f = this.factors;
    const u0 = b[0], u1 = b[1] - f[0] * u0, u2 = b[2] - f[1] * u0 - f[2] * u1;
    const u3 = b[3] - f[3] * u0 - f[4] * u1 - f[5] * u2;
    const u4 = b[4] - f[6] * u0 - f[7] * u1 - f[8] * u2 - f[9] * u3;
    const y5 = f[20] * (b[5] - f[10] * u0 - f[11] * u1 - f[12] * u2 - f[13] * u3 - f[14] * u4);
    const y4 = f[19] * u4 - f[14] * y5, y3 = f[18] * u3 - f[9] * y4 - f[13] * y5;
    const y2 = f[17] * u2 - f[5] * y3 - f[8] * y4 - f[12] * y5;
    const y1 = f[16] * u1 - f[2] * y2 - f[4] * y3 - f[7] * y4 - f[11] * y5;
    const y0 = f[15] * u0 - f[0] * y1 - f[1] * y2 - f[3] * y3 - f[6] * y4 - f[10] * y5;
    let largest = 0;
    for (let column = 0, at = 0; column < x.length; column++, at += 6) {
      const linear = columns[at] * y0 + columns[at + 1] * y1 + columns[at + 2] * y2;
      x[column] = weights[column] * (linear + columns[at + 3] * y3 + columns[at + 4] * y4 + columns[at + 5] * y5);
      largest = Math.max(largest, Math.abs(x[column]));
    }
    return largest;
  }
}
