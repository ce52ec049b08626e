import { Refusal } from '../../base/refusal';
import { plural } from '../../base/text/format';
import type { Span } from '../../base/text/lines';
import { jointNames, type Chain } from '../../robot/chain';
import {
  areRatesOf,
  fitFingers,
  fitLimits,
  fitSpeeds,
  leadToPositionIn,
  looksLikeToolPose,
  pickColumns,
} from '../evidence';
import type { TimeColumn } from '../time';
import type { Found } from './binding';
import { bareColumns, hasEvenSteps, isShortClock, isSurelyClock, rises } from './clock';
import type { Columns } from './columns';
import { chainHas, choiceOf, NAME_THEM } from './mismatch';
import { bindToolPoses, looksLikeToolPoses } from './toolPoses';

/** A table with no labels: its rows of numbers, and which of the file's columns each value comes from. */
interface Bare {
  rows: number[][];
  columns: number[];
  chain: Chain;
}

/** One way to read such a table: where the joints start, and whether the first column is the time. */
interface Guess {
  start: number;
  isTimed: boolean;
  because?: string;
}

/** With no labels, joints go by position. Throws a `Refusal` where the robot's evidence leaves a doubt. */
export function bindBare(source: Columns, chain: Chain): Found {
  const { sample, span } = source;
  if (holdsTransforms(source))
    throw new Refusal('not-a-trajectory', 'The numbers are a 4 × 4 transform, not joint values.', span);
  if (looksLikeToolPoses(source)) return bindToolPoses(source);

  const { columns, stamp } = bareColumns(source);
  const bare = { rows: pickColumns(sample, columns), columns, chain };
  const count = chain.joints.length;
  refuseLikelyToolPoses(bare, source);
  const guess = columns.length === count ? readAsAllJoints(bare, source) : readAmongOthers(bare, stamp === undefined);
  if (!guess) throw askForColumns(bare, span, stamp);

  const found = columns.slice(guess.start, guess.start + count);
  // Text before the numbers may be a date or a time of day.
  const clock = columns[0] > 0 ? { column: columns[0] - 1 } : undefined;
  return {
    matchedBy: 'position',
    columns: found,
    time: stamp ?? (guess.isTimed ? { column: columns[0] } : clock),
    inference: guess.because && `Columns ${rangeText(found)} were read as the joints, since ${guess.because}.`,
  };
}

function holdsTransforms({ width, sample }: Columns): boolean {
  const lastRows = sample.filter((_, row) => row % 4 === 3);
  return width === 4 && lastRows.length > 0 && lastRows.every((row) => row.join() === '0,0,0,1');
}

const rangeText = (columns: number[]): string => `${columns[0] + 1}–${columns[columns.length - 1] + 1}`;
const block = ({ rows }: Bare, start: number, length = Infinity): number[][] =>
  rows.map((row) => row.slice(start, start + length));
const firstColumn = ({ rows }: Bare): number[] => rows.map((row) => row[0]);

/** Six values that nothing calls joints may be x, y, z and three angles. */
function refuseLikelyToolPoses({ rows, columns, chain }: Bare, { span, key, isUnstated }: Columns): void {
  const isOpen = key === undefined || isUnstated;
  if (!isOpen || rows.filter((row) => looksLikeToolPose(chain, row)).length <= 0.8 * rows.length) return;
  const message =
    'These values look like tool poses: x, y, z and three angles. Say how the angles are meant with "# orientation:", or that they are joints with "# joint-columns:".';
  throw new Refusal('joint-mismatch', message, span, [
    { title: 'Read them as tool poses with a rotation vector', options: { orientation: 'rotvec' } },
    { title: 'Read them as tool poses with roll, pitch and yaw', options: { orientation: 'rpy' } },
    ...(chain.joints.length === 6 ? [choiceOf('Read every column as a joint', columns)] : []),
  ]);
}

/** There are as many columns as joints. Throws a `Refusal` where they look like something else all the same. */
function readAsAllJoints(bare: Bare, { span }: Columns): Guess {
  const { columns, chain } = bare;
  if (rises(firstColumn(bare)) && isSurelyClock(firstColumn(bare))) {
    const message = `The first column looks like time, which leaves ${columns.length - 1} joint values a row, but ${chainHas(jointNames(chain))}.`;
    throw new Refusal('joint-mismatch', message, span, [choiceOf('Read every column as a joint', columns)]);
  }
  return { start: 0, isTimed: false };
}

/** The one reading of a wider table that the evidence supports, if there is just one. */
function readAmongOthers(bare: Bare, mayHaveTime: boolean): Guess | undefined {
  const count = bare.chain.joints.length;
  if (bare.columns.length < count || bare.rows.length === 0) return undefined;
  const mayBeTimed = mayHaveTime && rises(firstColumn(bare));
  if (mayBeTimed && bare.columns.length === count + 1) return timeOrGripper(bare);
  const isTimed = mayBeTimed && bare.rows.length >= 20 && hasEvenSteps(firstColumn(bare));
  const guesses = (isTimed ? [1] : mayBeTimed ? [0, 1] : [0]).flatMap((start) => {
    const because = explainRest(bare, start);
    return because ? { start, isTimed: start === 1, because } : [];
  });
  return guesses.length === 1 ? guesses[0] : undefined;
}

/** What shows that the columns after the joints are something else, where the joints begin at `start`. */
function explainRest(bare: Bare, start: number): string | undefined {
  const { chain } = bare;
  const count = chain.joints.length;
  const [joints, rest] = [block(bare, start, count), block(bare, start + count)];
  const spare = rest[0].length;
  if (!fitLimits(chain, joints)) return undefined;
  if (spare >= count && areRatesOf(joints, block(bare, start + count, count))) return 'the next are their velocities';
  if (spare >= 3 && leadToPositionIn(chain, joints, rest)) return 'they put the tool at the position beside them';
  const mayBeFingersFirst =
    fitFingers(chain, block(bare, start, spare)) && fitLimits(chain, block(bare, start + spare));
  return fitFingers(chain, rest) && !mayBeFingersFirst ? "the rest fit the robot's fingers" : undefined;
}

/** One column too many, and the first rises: it is the time, or else a joint, and the last is a gripper. */
function timeOrGripper(bare: Bare): Guess | undefined {
  const { chain } = bare;
  const count = chain.joints.length;
  const first = firstColumn(bare);
  const timed = { start: 1, isTimed: true };
  if (!fitLimits(chain, block(bare, 0, count)) || first.every(Number.isInteger)) return timed;

  const last = block(bare, count);
  const isFinger = fitFingers(chain, last) && last.some(([value]) => value !== 0);
  const afterFirst = block(bare, 1);
  if (!fitLimits(chain, afterFirst) || !fitSpeeds(chain, afterFirst, first)) {
    if (isFinger)
      return { start: 0, isTimed: false, because: "the last fits the robot's gripper, and the first is no time" };
    return new Set(last.flat()).size > 2 ? timed : undefined;
  }
  const isLongClock = first.length >= 20 && hasEvenSteps(first);
  if (isLongClock || (isShortClock(first) && !isFinger)) return timed;
  return isFinger || new Set(last.flat()).size <= 2 ? undefined : timed;
}

function askForColumns(bare: Bare, span: Span, stamp?: TimeColumn): Refusal {
  const { columns, chain } = bare;
  const count = chain.joints.length;
  const counts = `The rows have ${plural(columns.length, 'value')}, but ${chainHas(jointNames(chain))}.`;
  if (columns.length < count) return new Refusal('joint-mismatch', counts, span);
  const mayBeTimed = rises(firstColumn(bare));
  const starts = [...new Set([0, 1, columns.length - count])];
  const choices = starts.map((start) => {
    const time = stamp?.column ?? (start > 0 && mayBeTimed ? columns[0] : undefined);
    const joints = columns.slice(start, start + count);
    return choiceOf(
      `Read columns ${rangeText(joints)} as the joints`,
      joints,
      time === undefined ? {} : { timeColumn: time + 1 },
    );
  });
  const doubt =
    mayBeTimed && columns.length === count + 1
      ? 'The first column may be the time, or the last a gripper.'
      : 'They have no header.';
  return new Refusal('joint-mismatch', `${counts} ${doubt} ${NAME_THEM}`, span, choices);
}
