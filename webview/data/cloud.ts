import { allocateMetrics, Kernel } from '../../src/core/kinematics/kernel';
import type { Model } from '../../src/core/kinematics/model';
import { seededRandom, workingRange } from '../../src/core/kinematics/sampling';
import { allocateBatch, CHUNK, type PoseBatch } from '../gpu/engine';
import type { JointRange } from '../savedState';

/** The joints' own ranges, narrowed or locked as the user has set them. */
export function effectiveRanges({ chain }: Model, chosen: JointRange[]): JointRange[] {
  return chain.joints.map((joint, index) => {
    const [lower, upper] = workingRange(joint);
    const range = chosen.at(index);
    const clamp = (value: number): number => Math.min(joint.upper, Math.max(joint.lower, value));
    return range
      ? { lower: clamp(range.lower), upper: clamp(range.upper), lockedAt: range.lockedAt }
      : { lower, upper };
  });
}

/** Seeded samples of a workspace. Joint values are not kept: any sample's can be drawn again from the seed. */
export class Cloud {
  readonly samples: PoseBatch;
  /** The samples that have been computed so far. */
  count = 0;
  /** How many of them are near a singularity or worse, as the float64 core judges. */
  flagged = 0;
  private readonly kernel: Kernel;
  private readonly metrics = allocateMetrics(1);

  constructor(
    readonly model: Model,
    private readonly ranges: JointRange[],
    private readonly seed: number,
    readonly capacity: number,
  ) {
    this.samples = allocateBatch(capacity);
    this.kernel = new Kernel(model);
  }

  /** Of the samples so far. */
  get positions(): Float32Array {
    return this.samples.positions.subarray(0, 3 * this.count);
  }

  /** The joint values of some samples, one pose after another. */
  poses(first: number, count: number): Float32Array {
    const { ranges } = this;
    const random = seededRandom(this.seed, first * ranges.length);
    const q = new Float32Array(count * ranges.length);
    for (let at = 0; at < q.length; at++) {
      const { lower, upper, lockedAt } = ranges[at % ranges.length];
      const share = random();
      q[at] = lockedAt ?? lower + (upper - lower) * share;
    }
    return q;
  }

  /** One sample's figures from the core, for whatever is shown as text. The next call overwrites them. */
  exact(sample: number): {
    q: Float64Array;
    position: Float64Array;
    conditionNumber: number;
    manipulability: number;
    level: number;
  } {
    const q = new Float64Array(this.poses(sample, 1));
    this.kernel.run(q, this.metrics, 0, 1);
    const { conditionNumber, manipulability, level } = this.metrics;
    return {
      q,
      position: this.kernel.placement.position,
      conditionNumber: conditionNumber[0],
      manipulability: manipulability[0],
      level: level[0],
    };
  }

  /** Computes the next chunk. */
  async grow(compute: (q: Float32Array) => Promise<PoseBatch>): Promise<void> {
    const { samples, count: first } = this;
    const size = Math.min(CHUNK, this.capacity - first);
    const batch = await compute(this.poses(first, size));
    samples.positions.set(batch.positions, 3 * first);
    for (const field of ['conditionNumber', 'manipulability', 'isSingular'] as const)
      samples[field].set(batch[field], first);
    const { near } = this.model.thresholds;
    batch.conditionNumber.forEach((kappa, i) => {
      const isBorderline = Math.abs(kappa / near - 1) < 0.03;
      if (isBorderline ? this.exact(first + i).level > 0 : kappa > near || batch.isSingular[i]) this.flagged++;
    });
    this.count += size;
  }
}
