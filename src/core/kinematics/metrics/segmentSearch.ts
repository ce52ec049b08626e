import { conditionNumberOf, levelIndex, type Thresholds } from './levels';
import type { Probe, Conditioning } from './probe';

export interface Sample extends Conditioning {
  /** The place along the segment, from 0 to 1. */
  share: number;
}

/** A level that is passed by less than this share of its threshold may be missed. */
const PRECISION = 1e-3;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The worst level that a move can reach between two readings, where J changes by at most `change` on the way. */
export function worstPossibleLevel(
  thresholds: Thresholds,
  sigmaA: number,
  kappaA: number,
  sigmaB: number,
  kappaB: number,
  change: number,
): number {
  const lowest = Math.max(0, Math.min(sigmaA, sigmaB, (sigmaA + sigmaB - change) / 2));
  const highest = Math.max(sigmaA * kappaA, sigmaB * kappaB, (sigmaA * kappaA + sigmaB * kappaB + change) / 2);
  return levelIndex(thresholds, conditionNumberOf(highest, lowest), lowest);
}

/** Searches one move for the places where it is nearest to a singularity. */
export class SegmentSearch {
  /** The poses that it has evaluated. */
  work = 0;

  constructor(
    private readonly probe: Probe,
    private readonly poseAt: (share: number) => ArrayLike<number>,
    /** A bound on the change of J between two places. */
    private readonly changeBetween: (from: number, to: number) => number,
  ) {}

  /**
   * Halves the move until no piece can hide a level above both `known` and its own ends, and returns the samples in
   * order. Undefined where that takes more than `mostWork`.
   */
  subdivide(start: Sample, end: Sample, known: number, mostWork: number): Sample[] | undefined {
    const { thresholds } = this.probe.model;
    const done = [start];
    for (const ahead = [end]; ahead.length > 0;) {
      const [a, b] = [done[done.length - 1], ahead[ahead.length - 1]];
      const change = this.changeBetween(a.share, b.share);
      const possible = worstPossibleLevel(
        thresholds,
        a.sigmaMin,
        a.conditionNumber,
        b.sigmaMin,
        b.conditionNumber,
        change,
      );
      const sigmaMax = Math.max(a.sigmaMin * a.conditionNumber, b.sigmaMin * b.conditionNumber);
      // A flagged piece is kept short too, or a second dip to the same level could lie inside it.
      const isSettled =
        possible <= Math.max(a.level, b.level) &&
        change < Math.max(sigmaMax / thresholds.near, thresholds.singular, 1e-3);
      if (possible <= known || isSettled || change < PRECISION * Math.max(Math.min(a.sigmaMin, b.sigmaMin), 1e-6))
        done.push(ahead.pop() as Sample);
      else if (this.work >= mostWork) return undefined;
      else ahead.push(this.sample((a.share + b.share) / 2));
    }
    return done;
  }

  /** The worst place between two samples, by golden section from a third that is worse than both. */
  refine(from: number, worst: Sample, to: number): Sample {
    for (let step = 0; step < 30; step++) {
      const isUpper = to - worst.share > worst.share - from;
      const tried = this.sample(worst.share + (1 - GOLDEN) * ((isUpper ? to : from) - worst.share));
      const isWorse = compareConditioning(tried, worst) > 0;
      if (isUpper === isWorse) from = isWorse ? worst.share : tried.share;
      else to = isWorse ? worst.share : tried.share;
      if (isWorse) worst = tried;
    }
    return worst;
  }

  private sample(share: number): Sample {
    this.work++;
    const { conditionNumber, sigmaMin, level } = this.probe.read(this.poseAt(share));
    return { conditionNumber, sigmaMin, level, share };
  }
}

/** Positive where `a` is worse. */
export function compareConditioning(a: Conditioning, b: Conditioning): number {
  return a.level - b.level || a.conditionNumber - b.conditionNumber;
}
