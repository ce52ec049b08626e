import type { Chain } from '../../robot/chain';
import { fastStepsOf, type FastStep } from './fastSteps';

/**
 * Cosines and sines in turn, within ± this many radians, at this many steps a radian. The steps are exact in binary.
 */
const TABLE_RANGE = 13;
const TABLE_STEPS = 64;
const TABLE = Float64Array.from({ length: 4 * TABLE_RANGE * TABLE_STEPS + 2 }, (_, at) =>
  (at % 2 === 0 ? Math.cos : Math.sin)((at >> 1) / TABLE_STEPS - TABLE_RANGE),
);

/** Forward kinematics with no allocation. */
export class FastPlacement {
  /** The tool's position in the base link's frame. */
  readonly position = new Float64Array(3);
  /** The X axis of the last step's frame. Its Z axis is that step's own. */
  readonly lastX = new Float64Array(3);
  readonly steps: FastStep[];
  /** The cosine and sine of the first turn, and then the tool's place in the last frame. */
  private readonly ends: Float64Array;

  constructor(chain: Chain) {
    const { steps, firstTurn, tool } = fastStepsOf(chain);
    this.steps = steps;
    this.ends = Float64Array.of(Math.cos(firstTurn), Math.sin(firstTurn), ...tool);
  }

  /** Takes the pose that starts at `q[start]`. */
  // prettier-ignore
  place(q: Float64Array, start: number): void {
    const { steps, position, lastX, ends } = this;
    // The current frame in the base link's: its axes x, y and z, and its origin p.
    let x0 = ends[0], x1 = ends[1], x2 = 0, y0 = -x1, y1 = x0, y2 = 0;
    let z0 = 0, z1 = 0, z2 = 1, p0 = 0, p1 = 0, p2 = 0;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      const { shiftX, shiftY, shiftZ, twistCos: c, twistSin: s } = step;
      step.px = p0 += x0 * shiftX + y0 * shiftY + z0 * shiftZ;
      step.py = p1 += x1 * shiftX + y1 * shiftY + z1 * shiftZ;
      step.pz = p2 += x2 * shiftX + y2 * shiftY + z2 * shiftZ;
      const u0 = x0, u1 = x1, u2 = x2, v0 = c * y0 + s * z0, v1 = c * y1 + s * z1, v2 = c * y2 + s * z2;
      step.ax = z0 = c * z0 - s * y0; step.ay = z1 = c * z1 - s * y1; step.az = z2 = c * z2 - s * y2;

      const value = step.multiplier * q[start + step.variable] + step.offset;
      let angle = step.turn, cos: number, sin: number;
      if (step.isPrismatic) {
        p0 += value * z0; p1 += value * z1; p2 += value * z2;
      } else angle += value;
      if (angle > -TABLE_RANGE && angle < TABLE_RANGE) {
        // The nearest tabled angle, turned by the remainder's series: as exact as Math.sin, at a fraction of its time.
        const entry = ((angle + TABLE_RANGE) * TABLE_STEPS + 0.5) | 0;
        const rest = angle - (entry / TABLE_STEPS - TABLE_RANGE), square = rest * rest;
        const nearCos = TABLE[2 * entry], nearSin = TABLE[2 * entry + 1];
        const restSin = rest + rest * square * (square * (1 / 120) - 1 / 6);
        const restCos = square * (square * (1 / 24 - square * (1 / 720)) - 0.5);
        cos = nearCos + (nearCos * restCos - nearSin * restSin); sin = nearSin + (nearSin * restCos + nearCos * restSin);
      } else {
        cos = Math.cos(angle); sin = Math.sin(angle);
      }
      x0 = cos * u0 + sin * v0; x1 = cos * u1 + sin * v1; x2 = cos * u2 + sin * v2;
      y0 = cos * v0 - sin * u0; y1 = cos * v1 - sin * u1; y2 = cos * v2 - sin * u2;
    }
    lastX[0] = x0; lastX[1] = x1; lastX[2] = x2;
    position[0] = p0 + x0 * ends[2] + y0 * ends[3] + z0 * ends[4];
    position[1] = p1 + x1 * ends[2] + y1 * ends[3] + z1 * ends[4];
    position[2] = p2 + x2 * ends[2] + y2 * ends[3] + z2 * ends[4];
  }
}
