import type { Cause } from '../base/finding';
import { CauseFinder } from '../kinematics/causes/causeFinder';
import { LevelIndex } from '../kinematics/metrics/levels';
import { compareConditioning, type Sample, type SegmentSearch } from '../kinematics/metrics/segmentSearch';
import type { Model } from '../kinematics/model';
import type { JointPath } from '../motion/jointPath';

/** A worst place along a move, and the index of the sample that it was refined from. */
interface Trough {
  sample: Sample;
  index: number;
}

/** The separate worst places of a move, without those that only continue the levels reported at its two ends. */
export function findDips(
  model: Model,
  search: SegmentSearch,
  move: JointPath,
  samples: Sample[],
  [atStart, atEnd]: number[],
): Sample[] {
  const causeAt = ({ share, conditionNumber }: Sample): Cause =>
    CauseFinder.of(model).causes(move.poseAt(share), conditionNumber).causes[0];

  const areSeparate = (earlier: Trough, later: Trough): boolean => {
    const between = samples.slice(earlier.index, later.index);
    const mildest = between.reduce<number>((least, { level }) => Math.min(least, level), LevelIndex.Singular);
    if (mildest === LevelIndex.Ok) return true;
    if (mildest === LevelIndex.Singular) return false;
    const isSecondCrossing = later.sample.level === LevelIndex.Singular && mildest < earlier.sample.level;
    return isSecondCrossing || causeAt(earlier.sample) !== causeAt(later.sample);
  };

  const troughs: Trough[] = [];
  for (let index = 1; index < samples.length - 1; index++) {
    const [before, here, after] = samples.slice(index - 1, index + 2);
    const isWorstNearby = compareConditioning(here, before) > 0 && compareConditioning(here, after) >= 0;
    if (here.level === LevelIndex.Ok || !isWorstNearby) continue;
    const trough = { sample: search.refine(before.share, here, after.share), index };
    const previous = troughs.at(-1);
    if (!previous || areSeparate(previous, trough)) troughs.push(trough);
    else if (compareConditioning(trough.sample, previous.sample) > 0) Object.assign(previous, trough);
  }

  const isClear = ({ level }: Sample): boolean => level === LevelIndex.Ok;
  const firstClear = samples.findIndex(isClear);
  const lastClear = samples.findLastIndex(isClear);
  const isNews = ({ sample, index }: Trough): boolean => {
    const continuesStart = firstClear < 0 || index < firstClear;
    const continuesEnd = index > lastClear;
    return !(continuesStart && sample.level <= atStart) && !(continuesEnd && sample.level <= atEnd);
  };
  return troughs.filter(isNews).map(({ sample }) => sample);
}
