export interface Bounds {
  min: number[];
  max: number[];
}

/** A square grid of cells across a cloud, at right angles to one base axis. */
export interface Slice {
  axis: number;
  /** The base axes along the grid's columns and rows. */
  across: [number, number];
  /** The grid's centre in the base link's frame, and the length of its side, in metres. */
  centre: number[];
  side: number;
  cells: number;
  /** Row by row, the best value among each cell's samples; NaN where it has none. */
  best: Float32Array;
}

export function boundsOf(positions: Float32Array): Bounds {
  const [min, max] = [
    [Infinity, Infinity, Infinity],
    [-Infinity, -Infinity, -Infinity],
  ];
  for (let at = 0; at < positions.length; at++) {
    min[at % 3] = Math.min(min[at % 3], positions[at]);
    max[at % 3] = Math.max(max[at % 3], positions[at]);
  }
  return { min, max };
}

/** `share` places the slice between the cloud's two ends. `sign` is 1 where a higher value is better, and else -1. */
export function sliceOf(
  positions: Float32Array,
  values: Float32Array,
  sign: number,
  { min, max }: Bounds,
  axis: number,
  share: number,
): Slice {
  const across: [number, number] = [axis === 0 ? 1 : 0, axis === 2 ? 1 : 2];
  const extent = max.map((end, k) => end - min[k]);
  const side = Math.max(extent[across[0]], extent[across[1]], 1e-6) * 1.02;
  const centre = min.map((start, k) => start + extent[k] * (k === axis ? share : 0.5));
  // The slab is as thick as a cell or two is wide, and cells are as small as leaves a few samples in each.
  const count = positions.length / 3;
  const isFlat = extent[axis] < 0.01 * side;
  const cells = Math.round(Math.min(160, Math.max(8, isFlat ? Math.sqrt(count / 8) : 0.7 * Math.cbrt(count))));
  const reach = isFlat ? Infinity : side / cells;

  const best = new Float32Array(cells * cells).fill(NaN);
  const cellOf = (sample: number, k: number): number =>
    Math.floor(((positions[3 * sample + k] - centre[k]) / side + 0.5) * cells);
  for (let sample = 0; sample < count; sample++) {
    if (Math.abs(positions[3 * sample + axis] - centre[axis]) > reach) continue;
    const cell = cellOf(sample, across[1]) * cells + cellOf(sample, across[0]);
    if (!(sign * values[sample] <= sign * best[cell])) best[cell] = values[sample];
  }
  return { axis, across, centre, side, cells, best };
}
