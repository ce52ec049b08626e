/** A row this short is already reduced, and its reflection would overflow. */
const TINY = 1e-280;

/**
 * Reduces a symmetric 6 × 6 matrix, given by the lower triangle of its rows, with Householder reflections from the last
 * row up. `out` gets the six diagonal elements, and then the squares of the five beside them. Each row in turn becomes
 * its reflection's vector u, and the block above it becomes A − u·pᵀ − p·uᵀ. It is written out because the same steps
 * as loops over an array take several times as long. Signs are taken by arithmetic, since a branch on them cannot be
 * predicted.
 */
// prettier-ignore
export function tridiagonalise(m: Float64Array, out: Float64Array): void {
  let a00 = m[0];
  let a10 = m[6], a11 = m[7];
  let a20 = m[12], a21 = m[13], a22 = m[14];
  let a30 = m[18], a31 = m[19], a32 = m[20], a33 = m[21];
  let a40 = m[24], a41 = m[25], a42 = m[26], a43 = m[27], a44 = m[28];
  const a50 = m[30], a51 = m[31], a52 = m[32], a53 = m[33], a55 = m[35];
  let a54 = m[34];
  let length: number, weight: number, along: number, p0: number, p1: number, p2: number, p3: number;

  const c5 = a50 * a50 + a51 * a51 + a52 * a52 + a53 * a53 + a54 * a54;
  length = (1 - 2 * +(a54 < 0)) * Math.sqrt(c5);
  weight = c5 < TINY ? 0 : 1 / (c5 + a54 * length);
  a54 += length;
  p0 = a00 * a50 + a10 * a51 + a20 * a52 + a30 * a53 + a40 * a54;
  p1 = a10 * a50 + a11 * a51 + a21 * a52 + a31 * a53 + a41 * a54;
  p2 = a20 * a50 + a21 * a51 + a22 * a52 + a32 * a53 + a42 * a54;
  p3 = a30 * a50 + a31 * a51 + a32 * a52 + a33 * a53 + a43 * a54;
  let p4 = a40 * a50 + a41 * a51 + a42 * a52 + a43 * a53 + a44 * a54;
  along = 0.5 * weight * (p0 * a50 + p1 * a51 + p2 * a52 + p3 * a53 + p4 * a54);
  p0 = weight * (p0 - along * a50); p1 = weight * (p1 - along * a51); p2 = weight * (p2 - along * a52);
  p3 = weight * (p3 - along * a53); p4 = weight * (p4 - along * a54);
  a00 -= 2 * a50 * p0;
  a10 -= a51 * p0 + p1 * a50; a11 -= 2 * a51 * p1;
  a20 -= a52 * p0 + p2 * a50; a21 -= a52 * p1 + p2 * a51; a22 -= 2 * a52 * p2;
  a30 -= a53 * p0 + p3 * a50; a31 -= a53 * p1 + p3 * a51; a32 -= a53 * p2 + p3 * a52;
  a33 -= 2 * a53 * p3;
  a40 -= a54 * p0 + p4 * a50; a41 -= a54 * p1 + p4 * a51; a42 -= a54 * p2 + p4 * a52;
  a43 -= a54 * p3 + p4 * a53; a44 -= 2 * a54 * p4;

  const c4 = a40 * a40 + a41 * a41 + a42 * a42 + a43 * a43;
  length = (1 - 2 * +(a43 < 0)) * Math.sqrt(c4);
  weight = c4 < TINY ? 0 : 1 / (c4 + a43 * length);
  a43 += length;
  p0 = a00 * a40 + a10 * a41 + a20 * a42 + a30 * a43;
  p1 = a10 * a40 + a11 * a41 + a21 * a42 + a31 * a43;
  p2 = a20 * a40 + a21 * a41 + a22 * a42 + a32 * a43;
  p3 = a30 * a40 + a31 * a41 + a32 * a42 + a33 * a43;
  along = 0.5 * weight * (p0 * a40 + p1 * a41 + p2 * a42 + p3 * a43);
  p0 = weight * (p0 - along * a40); p1 = weight * (p1 - along * a41); p2 = weight * (p2 - along * a42);
  p3 = weight * (p3 - along * a43);
  a00 -= 2 * a40 * p0;
  a10 -= a41 * p0 + p1 * a40; a11 -= 2 * a41 * p1;
  a20 -= a42 * p0 + p2 * a40; a21 -= a42 * p1 + p2 * a41; a22 -= 2 * a42 * p2;
  a30 -= a43 * p0 + p3 * a40; a31 -= a43 * p1 + p3 * a41; a32 -= a43 * p2 + p3 * a42;
  a33 -= 2 * a43 * p3;

  const c3 = a30 * a30 + a31 * a31 + a32 * a32;
  length = (1 - 2 * +(a32 < 0)) * Math.sqrt(c3);
  weight = c3 < TINY ? 0 : 1 / (c3 + a32 * length);
  a32 += length;
  p0 = a00 * a30 + a10 * a31 + a20 * a32;
  p1 = a10 * a30 + a11 * a31 + a21 * a32;
  p2 = a20 * a30 + a21 * a31 + a22 * a32;
  along = 0.5 * weight * (p0 * a30 + p1 * a31 + p2 * a32);
  p0 = weight * (p0 - along * a30); p1 = weight * (p1 - along * a31); p2 = weight * (p2 - along * a32);
  a00 -= 2 * a30 * p0;
  a10 -= a31 * p0 + p1 * a30; a11 -= 2 * a31 * p1;
  a20 -= a32 * p0 + p2 * a30; a21 -= a32 * p1 + p2 * a31; a22 -= 2 * a32 * p2;

  const c2 = a20 * a20 + a21 * a21;
  length = (1 - 2 * +(a21 < 0)) * Math.sqrt(c2);
  weight = c2 < TINY ? 0 : 1 / (c2 + a21 * length);
  a21 += length;
  p0 = a00 * a20 + a10 * a21;
  p1 = a10 * a20 + a11 * a21;
  along = 0.5 * weight * (p0 * a20 + p1 * a21);
  p0 = weight * (p0 - along * a20); p1 = weight * (p1 - along * a21);
  a00 -= 2 * a20 * p0;
  a10 -= a21 * p0 + p1 * a20; a11 -= 2 * a21 * p1;

  out[0] = a00; out[1] = a11; out[2] = a22; out[3] = a33; out[4] = a44; out[5] = a55;
  out[6] = a10 * a10; out[7] = c2; out[8] = c3; out[9] = c4; out[10] = c5;
}
