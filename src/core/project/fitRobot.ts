import { BoundedCache } from '../base/boundedCache';
import { attempt, Refusal } from '../base/refusal';
import { bindColumns } from '../motion/columns/bindColumns';
import type { Binding } from '../motion/columns/binding';
import type { Columns } from '../motion/columns/columns';
import { isJointLike } from '../motion/columns/labels';
import { namedJoints } from '../motion/columns/matchJoints';
import { SeveralArms } from '../motion/columns/mismatch';
import { fitLimits, pickColumns } from '../motion/evidence';
import { resolveUnits } from '../motion/units';
import { buildChain, jointNames, type Chain } from '../robot/chain';
import { bestChains, type NamedJoints } from '../robot/chooseChain';
import { limbTo } from '../robot/limbs';
import { LinkTree } from '../robot/robot';
import type { RobotFile } from './library';
import type { Options } from './options';

/** How well a file's columns fit a robot. */
export const Fit = {
  None: 0,
  /** The robot cannot be loaded until a xacro argument is given. */
  Unknown: 0.5,
  /** The count is right, but the values do not look like this robot's poses. */
  Count: 1,
  /** Most of the chain's joints are named, but not all. */
  SomeNames: 2,
  /** The count is right, and the values lie within the limits. */
  Values: 3,
  Names: 4,
} as const;

export interface RobotFit {
  file: RobotFile;
  fit: number;
  jointCount: number;
  chain?: Chain;
  /** Other chains of the robot fit as well. */
  isOneOfSeveral?: boolean;
}

export function namesIn({ labels }: Columns): NamedJoints | undefined {
  return labels && ((joints) => namedJoints(labels, joints));
}

/** A robot's chain for some labels, or the joints that it would have where a fault keeps it from being built. */
interface Limbed {
  chain?: Chain;
  joints: string[];
  isOneOfSeveral?: boolean;
  /** Kept where it follows from the labels alone. */
  fit?: RobotFit;
}

const limbs = new WeakMap<RobotFile, BoundedCache<Limbed>>();

/** Tells how well robots fit one file. What depends only on its labels is kept for the next file that has them. */
export class RobotFitter {
  private readonly key: string;

  constructor(
    private readonly columns: Columns,
    private readonly options: Options,
  ) {
    const { base, tip, jointColumns, timeColumn, orientation } = options;
    const { labels, areJointNames, isUnstated, armKeys } = columns;
    this.key = JSON.stringify([
      labels,
      areJointNames,
      isUnstated,
      armKeys,
      base,
      tip,
      jointColumns,
      timeColumn,
      orientation,
    ]);
  }

  fit(file: RobotFile): RobotFit {
    if (file.missingArgument && !file.isFragment) return { file, fit: Fit.Unknown, jointCount: 0 };
    const kept = limbs.get(file) ?? new BoundedCache<Limbed>(16);
    const limb = kept.get(this.key) ?? this.findLimb(file);
    limbs.set(file, kept);
    kept.set(this.key, limb);
    const fit = limb.fit ?? this.fitLimb(file, limb);
    if (fit.fit === Fit.Names && !this.columns.isUnstated) limb.fit = fit;
    return fit;
  }

  private findLimb({ robot }: RobotFile): Limbed {
    const candidates = attempt(() => bestChains(robot, this.options, namesIn(this.columns)));
    if (candidates instanceof Refusal) return { joints: [] };
    const chain = attempt(() => buildChain(robot, candidates[0]));
    if (!(chain instanceof Refusal)) return { chain, joints: jointNames(chain), isOneOfSeveral: candidates.length > 1 };
    return {
      joints: limbTo(new LinkTree(robot), candidates[0].tip, candidates[0].base).joints.map(({ name }) => name),
    };
  }

  private fitLimb(file: RobotFile, { chain, joints, isOneOfSeveral }: Limbed): RobotFit {
    const { columns, options } = this;
    const binding = chain && this.bind(chain);
    if (!chain || !binding) {
      const jointCount = namesIn(columns)?.(joints).filter(Boolean).length ?? 0;
      if (jointCount < 3 || 2 * jointCount < joints.length || columns.isUnstated)
        return { file, fit: Fit.None, jointCount: 0, chain };
      // A robot with a fault keeps its files, or they would pass unnoticed to the next one that fits.
      return { file, fit: jointCount === joints.length ? Fit.Names : Fit.SomeNames, jointCount };
    }
    if (binding.orientation) return { file, fit: Fit.Count, jointCount: 0, chain };

    const fitting = { file, jointCount: joints.length, chain, isOneOfSeveral };
    const areTelling = columns.areJointNames || joints.some((name) => name.length > 2);
    const isOwn = areTelling && !continuesPast(file, binding);
    const isByName = binding.matchedBy === 'name' || binding.matchedBy === 'user';
    // Beside a list of joint names, a controller's file has gains and thresholds too.
    if (binding.source.labels && binding.source.isUnstated && !looksLikePoses(binding, options, true))
      return { ...fitting, fit: Fit.None };
    if (isByName && isOwn) return { ...fitting, fit: Fit.Names };
    const isPlausible = joints.length > 1 && looksLikePoses(binding, options);
    const isOfOtherRobot = isByName && continuesPast(file, binding);
    const looksLikeJoints = !isByName || isJointLike(binding.source.labels?.[binding.columns[0]] ?? '');
    return { ...fitting, fit: isPlausible && looksLikeJoints && !isOfOtherRobot ? Fit.Values : Fit.Count };
  }

  /** Of several arms, the first stands for all. */
  private bind(chain: Chain): Binding | undefined {
    const { columns, options } = this;
    let binding = attempt(() => bindColumns(columns, chain, options));
    if (binding instanceof SeveralArms) {
      const [first] = binding.arms;
      binding = attempt(() => bindColumns({ ...columns, armKeys: undefined }, chain, { ...options, ...first.options }));
    }
    return binding instanceof Refusal ? undefined : binding;
  }
}

/** Whether the file goes on to joint 7 where the robot stops at joint 6: it is then for another robot. */
function continuesPast({ robot, isWhole }: RobotFile, { source: { labels = [] }, columns }: Binding): boolean {
  const last = labels[columns[columns.length - 1]] ?? '';
  const next = last.replace(/\d+(?=\D*$)/, (digits) => String(Number(digits) + 1));
  return isWhole && next !== last && labels.includes(next) && !robot.joints.some(({ name }) => next.includes(name));
}

/** With `needsSign`, values that are all positive are taken for gains or bounds. */
function looksLikePoses(binding: Binding, options: Options, needsSign = false): boolean {
  const {
    chain,
    source: { sample, labels },
  } = binding;
  const { joints } = chain;
  const rows = pickColumns(sample, binding.columns);
  const values = rows.flat();
  const { scales, unit, unitOrigin } = resolveUnits(joints, values, {
    labelled: binding.units,
    configured: options.unit,
  });
  if (!fitLimits(chain, rows, scales) || (needsSign && values.every((value) => value >= 0))) return false;
  if (/joint|axis|achse|theta|^j\d/i.test(labels?.[binding.columns[0]] ?? '') || binding.units.some(Boolean))
    return true;
  // Survey answers, counts and prices fit within ±360 as well, but they are whole or never negative.
  const isGuessed = unit === 'deg' && unitOrigin === 'assumed';
  const isSigned = values.some((value) => value < 0);
  return isGuessed
    ? isSigned
    : !values.every(Number.isInteger) && (isSigned || binding.matchedBy !== 'position' || joints.length >= 5);
}
