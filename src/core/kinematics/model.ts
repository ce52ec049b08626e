import { Refusal } from '../finding';
import type { Chain } from '../robot/chain';
import { jacobianAt, placeChain } from './jacobian';
import { PRESET_THRESHOLDS, type Preset, type Thresholds } from './levels';
import { descend, randomPose, seededRandom, workingRange } from './sampling';
import { singularValuesOf } from './svd';
import { cross, norm, subtract } from './transform';

export const TASK_CHOICES = ['auto', 'full', 'position', 'orientation'] as const;
export type TaskChoice = (typeof TASK_CHOICES)[number];
export type Task = Exclude<TaskChoice, 'auto'>;

/** The rows of the Jacobian that each task takes, as a start and an exclusive end. */
export const TASK_ROWS: Record<Task, readonly [number, number]> = {
  full: [0, 6],
  position: [0, 3],
  orientation: [3, 6],
};

/** A chain with everything that decides its verdicts. Constant, plain data. */
export interface Model {
  chain: Chain;
  task: Task;
  /** The rank of the task's rows at a generic pose. σmin is the singular value with this number. */
  rank: number;
  /** The farthest that the tool gets from any revolute axis, in metres. */
  reach: number;
  /** The factor on the linear rows of revolute joints: 1, or 2 / reach under `size-scaled`. */
  leverScale: number;
  preset: Preset;
  thresholds: Thresholds;
}

export interface ModelOptions {
  task?: TaskChoice;
  preset?: Preset;
  thresholds?: Partial<Thresholds>;
}

/**
 * A direction whose σ/σmax stays below this at every generic pose is one that the chain does not have. It is far above
 * float rounding because URDFs round π to 3.14, which tilts a planar arm's axes by 0.0016.
 */
const RANK_TOLERANCE = 3e-3;

export function buildModel(chain: Chain, options: ModelOptions = {}): Model {
  const { task: choice = 'auto', preset = 'default' } = options;
  const reach = findReach(chain);
  const sizeScale = reach > 1e-6 ? 2 / reach : 1;
  const rankOf = genericRanks(chain, sizeScale);
  const task = choice !== 'auto' ? choice : rankOf('position') === chain.joints.length ? 'position' : 'full';
  const rank = rankOf(task);
  if (rank === 0) {
    const what = task === 'full' ? 'pose' : task;
    throw new Refusal('bad-chain', `The joints from ${chain.base} to ${chain.tip} cannot change the tool's ${what}.`);
  }
  const thresholds = { ...PRESET_THRESHOLDS[preset], ...options.thresholds };
  return { chain, task, rank, reach, leverScale: preset === 'size-scaled' ? sizeScale : 1, preset, thresholds };
}

function genericRanks(chain: Chain, sizeScale: number): (task: Task) => number {
  const random = seededRandom(1);
  // Narrow limits make no pose less generic, so revolute joints take any angle here.
  const joints = chain.joints.map((j) => (j.type === 'prismatic' ? j : { ...j, lower: -Infinity, upper: Infinity }));
  const jacobians = Array.from({ length: 16 }, () =>
    jacobianAt(chain, placeChain(chain, randomPose(joints, random)), sizeScale),
  );
  return (task) => {
    let rank = 0;
    for (const jacobian of jacobians) {
      const values = singularValuesOf(jacobian.slice(...TASK_ROWS[task]));
      rank = Math.max(rank, values.filter((value) => value > RANK_TOLERANCE * values[0] && value > 1e-9).length);
      if (rank === values.length) break;
    }
    return rank;
  };
}

function findReach(chain: Chain): number {
  const longestLever = (q: number[]): number => {
    const { axes, tool } = placeChain(chain, q);
    const levers = axes.map(({ point, direction }, step) =>
      chain.steps[step].isPrismatic ? 0 : norm(cross(direction, subtract(tool.translation, point))),
    );
    return Math.max(...levers);
  };
  const random = seededRandom(2);
  const starts = Array.from({ length: 40 }, () => randomPose(chain.joints, random));
  const levers = starts.map(longestLever);
  const shares = [0.25, 0.25, 0.12, 0.12, 0.06, 0.06, 0.03, 0.03, 0.015, 0.007];
  const start = starts[levers.indexOf(Math.max(...levers))];
  return longestLever(descend(start, chain.joints.map(workingRange), (q) => -longestLever(q), shares));
}
