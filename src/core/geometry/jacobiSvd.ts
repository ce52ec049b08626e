const MAX_SWEEPS = 30;

/**
 * Singular values by one-sided Jacobi rotations, in place and with no allocation, which ml-matrix cannot offer.
 * `vectors` holds `count` vectors of `length` numbers, one after another. `values` receives them largest first.
 */
export function jacobiSingularValues(vectors: Float64Array, count: number, length: number, values: Float64Array): void {
  let total = 0;
  for (let i = 0; i < count * length; i++) total += vectors[i] * vectors[i];
  // A vector that is only rounding noise would never become orthogonal to the others.
  const noise = 1e-32 * total;

  for (let sweep = 0, rotated = true; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < count * length; p += length) {
      for (let r = p + length; r < count * length; r += length) {
        let pp = 0;
        let rr = 0;
        let pr = 0;
        for (let k = 0; k < length; k++) {
          pp += vectors[p + k] * vectors[p + k];
          rr += vectors[r + k] * vectors[r + k];
          pr += vectors[p + k] * vectors[r + k];
        }
        if (pr * pr <= 1e-22 * pp * rr || pp <= noise || rr <= noise) continue;
        rotated = true;
        const ratio = (rr - pp) / (2 * pr);
        const tan = (ratio >= 0 ? 1 : -1) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
        const cos = 1 / Math.sqrt(1 + tan * tan);
        const sin = cos * tan;
        for (let k = 0; k < length; k++) {
          const old = vectors[p + k];
          vectors[p + k] = cos * old - sin * vectors[r + k];
          vectors[r + k] = sin * old + cos * vectors[r + k];
        }
      }
    }
  }

  for (let i = 0; i < count; i++) {
    let squared = 0;
    for (let k = i * length; k < (i + 1) * length; k++) squared += vectors[k] * vectors[k];
    const value = Math.sqrt(squared);
    let place = i;
    for (; place > 0 && values[place - 1] < value; place--) values[place] = values[place - 1];
    values[place] = value;
  }
}
