import type { FastPlacement } from '../forward/fastPlacement';

/**
 * The lower triangle of J·Jᵀ for all six rows, straight from the axes of a chain with no mimic joint. Nearly every arm
 * needs just this, and written out it takes half the time that filling J and multiplying does.
 */
// prettier-ignore
export function fillRowGram({ steps, position }: FastPlacement, leverScale: number, m: Float64Array): void {
  const toolX = position[0], toolY = position[1], toolZ = position[2];
  let g00 = 0, g10 = 0, g11 = 0, g20 = 0, g21 = 0, g22 = 0, g30 = 0, g31 = 0, g32 = 0, g33 = 0;
  let g40 = 0, g41 = 0, g42 = 0, g43 = 0, g44 = 0, g50 = 0, g51 = 0, g52 = 0, g53 = 0, g54 = 0, g55 = 0;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    // The joint's column is (a, b, c, d, e, f).
    let a = step.ax, b = step.ay, c = step.az, d = 0, e = 0, f = 0;
    if (!step.isPrismatic) {
      const x = leverScale * (toolX - step.px), y = leverScale * (toolY - step.py), z = leverScale * (toolZ - step.pz);
      d = a; e = b; f = c;
      a = e * z - f * y; b = f * x - d * z; c = d * y - e * x;
    }
    g00 += a * a;
    g10 += b * a; g11 += b * b;
    g20 += c * a; g21 += c * b; g22 += c * c;
    g30 += d * a; g31 += d * b; g32 += d * c; g33 += d * d;
    g40 += e * a; g41 += e * b; g42 += e * c; g43 += e * d; g44 += e * e;
    g50 += f * a; g51 += f * b; g52 += f * c; g53 += f * d; g54 += f * e; g55 += f * f;
  }
  m[0] = g00;
  m[6] = g10; m[7] = g11;
  m[12] = g20; m[13] = g21; m[14] = g22;
  m[18] = g30; m[19] = g31; m[20] = g32; m[21] = g33;
  m[24] = g40; m[25] = g41; m[26] = g42; m[27] = g43; m[28] = g44;
  m[30] = g50; m[31] = g51; m[32] = g52; m[33] = g53; m[34] = g54; m[35] = g55;
}
