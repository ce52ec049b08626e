import type { Model } from './model';
import { packTwists, STEP_SIZE } from './packedChain';

/** Cosines and sines in turn, within ± this many radians, at this many steps a radian. The steps are exact in binary. */
const TABLE_RANGE = 13;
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
  private readonly firstTurn: Float64Array;
  private readonly stepCount: number;
  private readonly leverScale: number;

  constructor({ chain, leverScale }: Pick<Model, 'chain' | 'leverScale'>) {
    const { packed, start } = packTwists(chain);
    this.packed = packed;
    this.firstTurn = Float64Array.of(Math.cos(start), Math.sin(start));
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
    const { packed: m, axes, position, stepCount, firstTurn } = this;
    // The current frame in the base link's: its axes x, y and z, and its origin p.
    let x0 = firstTurn[0], x1 = firstTurn[1], x2 = 0, y0 = -x1, y1 = x0, y2 = 0;
    let z0 = 0, z1 = 0, z2 = 1, p0 = 0, p1 = 0, p2 = 0;
    for (let step = 0, at = 0, a = 0; ; step++, at += STEP_SIZE, a += 6) {
      const tx = m[at + 9], ty = m[at + 10], tz = m[at + 11];
      p0 += x0 * tx + y0 * ty + z0 * tz;
      p1 += x1 * tx + y1 * ty + z1 * tz;
      p2 += x2 * tx + y2 * ty + z2 * tz;
      if (step === stepCount) break;

      const c = m[at], s = m[at + 1];
      const u0 = x0, u1 = x1, u2 = x2, v0 = c * y0 + s * z0, v1 = c * y1 + s * z1, v2 = c * y2 + s * z2;
      z0 = c * z0 - s * y0; z1 = c * z1 - s * y1; z2 = c * z2 - s * y2;
      axes[a] = p0; axes[a + 1] = p1; axes[a + 2] = p2;
      axes[a + 3] = z0; axes[a + 4] = z1; axes[a + 5] = z2;

      const value = m[at + 13] * q[start + (m[at + 12] | 0)] + m[at + 14];
      let angle = m[at + 2], cos: number, sin: number;
      if (m[at + 15] === 0) angle += value;
      else {
        p0 += value * z0; p1 += value * z1; p2 += value * z2;
      }
      if (angle > -TABLE_RANGE && angle < TABLE_RANGE) {
        // The nearest tabled angle, turned by the remainder's series: as exact as Math.sin, at a fraction of its time.
        const index = ((angle + TABLE_RANGE) * TABLE_STEPS + 0.5) | 0;
        const rest = angle - (index / TABLE_STEPS - TABLE_RANGE), square = rest * rest;
        const nearCos = TABLE[2 * index], nearSin = TABLE[2 * index + 1];
        const restSin = rest + rest * square * (square * (1 / 120) - 1 / 6);
        const restCos = square * (square * (1 / 24 - square * (1 / 720)) - 0.5);
        cos = nearCos + (nearCos * restCos - nearSin * restSin); sin = nearSin + (nearSin * restCos + nearCos * restSin);
      } else {
        cos = Math.cos(angle); sin = Math.sin(angle);
      }
      x0 = cos * u0 + sin * v0; x1 = cos * u1 + sin * v1; x2 = cos * u2 + sin * v2;
      y0 = cos * v0 - sin * u0; y1 = cos * v1 - sin * u1; y2 = cos * v2 - sin * u2;
    }
    position[0] = p0; position[1] = p1; position[2] = p2;
  }
}
