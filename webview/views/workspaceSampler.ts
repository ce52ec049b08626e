import { Vector3 } from 'three';
import { formatCount, formatNumber } from '../../src/core/text';
import { Cloud, effectiveRanges } from '../data/cloud';
import { hullOf, type Hull } from '../data/hull';
import { boundsOf, type Bounds } from '../data/slice';
import type { Session } from '../session';
import { Signal } from '../signal';

export interface Sampling {
  cloud: Cloud;
  isRunning: boolean;
  bounds: Bounds;
  /** These two are there once the run has ended. */
  hull?: Hull;
  reach?: number;
}

/** Fills a cloud chunk by chunk, and announces each step. A new run ends the one before it. */
export class WorkspaceSampler {
  readonly progress = new Signal<Sampling | undefined>(undefined);
  private cloud?: Cloud;
  private isCancelled = false;

  constructor(private readonly session: Session) {}

  async start(): Promise<void> {
    const { subject, state, compute } = this.session;
    const model = subject.value?.model;
    if (!model) return;
    const { seed, count } = state.sampling.value;
    const cloud = (this.cloud = new Cloud(model, effectiveRanges(model, state.ranges.value), seed, count));
    const isCurrent = (): boolean => cloud === this.cloud && model === subject.value?.model;
    this.isCancelled = false;
    let bounds: Bounds | undefined;
    do {
      await cloud.grow((q) => compute.poses(q));
      if (!isCurrent()) return;
      bounds ??= boundsOf(cloud.positions);
      this.progress.set({ cloud, isRunning: true, bounds });
    } while (cloud.count < cloud.capacity && !this.isCancelled);

    const hull = hullOf(cloud.positions, (sample) => cloud.exact(sample).position);
    this.progress.set({ cloud, isRunning: false, bounds: boundsOf(cloud.positions), hull, reach: reachOf(cloud) });
  }

  /** Stops, and keeps what there is. */
  cancel(): void {
    this.isCancelled = true;
  }
}

/** The farthest sample's distance from the first joint. */
function reachOf(cloud: Cloud): number {
  const { chain } = cloud.model;
  const [point, origin] = [new Vector3(), new Vector3(...chain.steps[0].origin.translation)];
  let farthest = { sample: 0, distance: 0 };
  for (let sample = 0; sample < cloud.count; sample++) {
    const distance = point.fromArray(cloud.samples.positions, 3 * sample).distanceToSquared(origin);
    if (distance > farthest.distance) farthest = { sample, distance };
  }
  return point.fromArray(cloud.exact(farthest.sample).position).distanceTo(origin);
}

export function samplingFigures({ cloud, hull, reach }: Sampling): [string, string][] {
  const size = !hull
    ? '…'
    : hull.dimension < 2
      ? 'none: the samples lie on a line'
      : `${formatNumber(hull.size)} m${hull.dimension === 2 ? '²' : '³'}`;
  return [
    ['Samples', formatCount(cloud.count) + (cloud.count < cloud.capacity ? ` of ${formatCount(cloud.capacity)}` : '')],
    [
      `Near-singular (κ > ${formatNumber(cloud.model.thresholds.near)})`,
      `${formatNumber((100 * cloud.flagged) / cloud.count)}%`,
    ],
    ['Reach from the first joint', reach === undefined ? '…' : `${formatNumber(reach)} m`],
    [hull?.dimension === 2 ? 'Hull area' : 'Hull volume', size],
  ];
}
