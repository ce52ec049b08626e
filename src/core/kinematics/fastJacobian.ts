import type { Model } from './model';
import { packChain, STEP_SIZE } from './packedChain';

/** Cosines and sines in turn, within ± this many radians, at this many steps a radian. The steps are exact in binary. */
const TABLE_RANGE = 8;
const TABLE_STEPS = 64;
const TABLE = Float64Array.from({ length: 4 * TABLE_RANGE * TABLE_STEPS + 2 }, (_, at) =>
  (at % 2 === 0 ? Math.cos : Math.sin)((at >> 1) / TABLE_STEPS - TABLE_RANGE),
);

/** Forward kinematics and the Jacobian on reused typed arrays. `evaluate` allocates nothing. */
export class FastJacobian {
  /** Column-major, six rows a joint, scaled as the model's preset says. */
  readonly columns: Float64Array;
  /** The tool's position in the base link's frame. */
  readonly position = new Float64Array(3);
  /** For each step, a point on its axis and the axis's direction, in the base link's frame. */
  readonly axes: Float64Array;
  private readonly packed: Float64Array;
  private readonly stepCount: number;
  private readonly leverScale: number;

  constructor({ chain, leverScale }: Pick<Model, 'chain' | 'leverScale'>) {
    this.packed = packChain(chain);
    this.stepCount = chain.steps.length;
    this.leverScale = leverScale;
    this.columns = new Float64Array(6 * chain.joints.length);
    this.axes = new Float64Array(6 * this.stepCount);
  }

  /** Takes the pose that starts at `q[start]`. */
  evaluate(q: Float64Array, start: number): void {
    this.placeAxes(q, start);
    const { packed, axes, columns, position, stepCount, leverScale } = this;
    for (let i = 0; i < columns.length; i++) columns[i] = 0;
    for (let step = 0, at = 0, a = 0; step < stepCount; step++, at += STEP_SIZE, a += 6) {
      const c = 6 * (packed[at + 12] | 0);
      const multiplier = packed[at + 13];
      const x = multiplier * axes[a + 3];
      const y = multiplier * axes[a + 4];
      const z = multiplier * axes[a + 5];
      if (packed[at + 15] !== 0) {
        columns[c] += x;
        columns[c + 1] += y;
        columns[c + 2] += z;
        continue;
      }
      const dx = leverScale * (position[0] - axes[a]);
      const dy = leverScale * (position[1] - axes[a + 1]);
      const dz = leverScale * (position[2] - axes[a + 2]);
      columns[c] += y * dz - z * dy;
      columns[c + 1] += z * dx - x * dz;
      columns[c + 2] += x * dy - y * dx;
      columns[c + 3] += x;
      columns[c + 4] += y;
      columns[c + 5] += z;
    }
  }

  // prettier-ignore
  private placeAxes(q: Float64Array, start: number): void {
    const { packed: m, axes, position, stepCount } = this;
    // The current frame in the base link's: its axes x, y and z, and its origin p.
    let x0 = 1, x1 = 0, x2 = 0, y0 = 0, y1 = 1, y2 = 0, z0 = 0, z1 = 0, z2 = 1, p0 = 0, p1 = 0, p2 = 0;
    for (let step = 0, at = 0, a = 0; ; step++, at += STEP_SIZE, a += 6) {
      const tx = m[at + 9], ty = m[at + 10], tz = m[at + 11];
      p0 += x0 * tx + y0 * ty + z0 * tz;
      p1 += x1 * tx + y1 * ty + z1 * tz;
      p2 += x2 * tx + y2 * ty + z2 * tz;
      if (step === stepCount) break;

      const r0 = m[at], r1 = m[at + 1], r3 = m[at + 3], r4 = m[at + 4], r6 = m[at + 6], r7 = m[at + 7];
      const u0 = x0 * r0 + y0 * r3 + z0 * r6, u1 = x1 * r0 + y1 * r3 + z1 * r6, u2 = x2 * r0 + y2 * r3 + z2 * r6;
      const v0 = x0 * r1 + y0 * r4 + z0 * r7, v1 = x1 * r1 + y1 * r4 + z1 * r7, v2 = x2 * r1 + y2 * r4 + z2 * r7;
      const r2 = m[at + 2], r5 = m[at + 5], r8 = m[at + 8];
      z0 = x0 * r2 + y0 * r5 + z0 * r8; z1 = x1 * r2 + y1 * r5 + z1 * r8; z2 = x2 * r2 + y2 * r5 + z2 * r8;
      axes[a] = p0; axes[a + 1] = p1; axes[a + 2] = p2;
      axes[a + 3] = z0; axes[a + 4] = z1; axes[a + 5] = z2;

      const value = m[at + 13] * q[start + (m[at + 12] | 0)] + m[at + 14];
      let cos = 1, sin = 0;
      if (m[at + 15] !== 0) {
        p0 += value * z0; p1 += value * z1; p2 += value * z2;
      } else if (value > -TABLE_RANGE && value < TABLE_RANGE) {
        // The nearest tabled angle, turned by the remainder's series: as exact as Math.sin, at a fraction of its time.
        const index = Math.floor(value * TABLE_STEPS + 0.5), rest = value - index / TABLE_STEPS, square = rest * rest;
        const entry = 2 * (index + TABLE_RANGE * TABLE_STEPS), nearCos = TABLE[entry], nearSin = TABLE[entry + 1];
        const restSin = rest + rest * square * (square * (1 / 120) - 1 / 6);
        const restCos = square * (square * (1 / 24 - square * (1 / 720)) - 0.5);
        cos = nearCos + (nearCos * restCos - nearSin * restSin); sin = nearSin + (nearSin * restCos + nearCos * restSin);
      } else {
        cos = Math.cos(value); sin = Math.sin(value);
      }
      x0 = cos * u0 + sin * v0; x1 = cos * u1 + sin * v1; x2 = cos * u2 + sin * v2;
      y0 = cos * v0 - sin * u0; y1 = cos * v1 - sin * u1; y2 = cos * v2 - sin * u2;
    }
    position[0] = p0; position[1] = p1; position[2] = p2;
  }
}
