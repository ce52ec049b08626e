import type { FastPlacement } from '../forward/fastPlacement';
import type { Model } from '../model';
import { allocateMetrics, Kernel } from './kernel';

export interface Conditioning {
  conditionNumber: number;
  sigmaMin: number;
  /** An index into `LEVELS`. */
  level: number;
}

/** The kernel, for searches that look at one pose at a time. */
export class Probe {
  /** The chain at the pose that was read last. */
  readonly placement: FastPlacement;
  private readonly kernel: Kernel;
  private readonly buffer: Float64Array;
  private readonly metrics = allocateMetrics(1);

  constructor(readonly model: Model) {
    this.kernel = new Kernel(model);
    this.placement = this.kernel.placement;
    this.buffer = new Float64Array(model.chain.joints.length);
  }

  read(q: ArrayLike<number>): Conditioning & { manipulability: number } {
    const { buffer, metrics } = this;
    for (let joint = 0; joint < buffer.length; joint++) buffer[joint] = q[joint];
    this.kernel.run(buffer, metrics, 0, 1);
    return {
      conditionNumber: metrics.conditionNumber[0],
      sigmaMin: metrics.sigmaMin[0],
      manipulability: metrics.manipulability[0],
      level: metrics.level[0],
    };
  }

  /** Above 1 where a pose is `ok`: by what factor it clears the nearer of the two thresholds. */
  clearance(q: ArrayLike<number>): number {
    const { conditionNumber, sigmaMin } = this.read(q);
    return Math.min(
      this.model.thresholds.near / conditionNumber,
      sigmaMin / (this.model.thresholds.singular || 1e-300),
    );
  }

  /** The direction in which the clearance grows fastest. One-sided, so that it exists on a singularity too. */
  ascent(q: readonly number[]): number[] {
    const here = this.clearance(q);
    return q.map((value, joint) => (this.clearance(q.with(joint, value + 1e-6)) - here) / 1e-6);
  }

  /** How far a pose must go along a direction for a clearance; undefined if that is not within `farthest`. */
  distanceToClear(
    q: readonly number[],
    direction: readonly number[],
    wanted: number,
    farthest: number,
  ): number | undefined {
    const clears = (distance: number): boolean => this.clearance(moved(q, direction, distance)) >= wanted;
    if (clears(0)) return 0;
    for (let low = 0, high = farthest / 512; low < farthest; [low, high] = [high, Math.min(farthest, 1.5 * high)]) {
      if (!clears(high)) continue;
      for (let halving = 0; halving < 8; halving++) {
        const middle = (low + high) / 2;
        [low, high] = clears(middle) ? [low, middle] : [middle, high];
      }
      return high;
    }
    return undefined;
  }
}

export function moved(q: readonly number[], direction: readonly number[], distance: number): number[] {
  return q.map((value, joint) => value + distance * direction[joint]);
}

export function unitAlong(size: number, joint: number, sign = 1): number[] {
  return Array.from({ length: size }, (_, index) => (index === joint ? sign : 0));
}
