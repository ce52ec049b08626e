import { attempt, Refusal } from '../base/refusal';
import { bindColumns } from '../motion/columns/bindColumns';
import type { Binding } from '../motion/columns/binding';
import { namedJoints } from '../motion/columns/matchJoints';
import type { Columns } from '../motion/draft';
import { resolveUnits } from '../motion/units';
import { buildChain, type Chain } from '../robot/chain';
import { bestChains, type NamedJoints } from '../robot/chooseChain';
import { limbTo } from '../robot/limbs';
import { isWithin } from '../robot/limits';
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
}

export function namesIn({ labels }: Columns): NamedJoints | undefined {
  return labels && ((joints) => namedJoints(labels, joints));
}

export function fitRobot(file: RobotFile, columns: Columns, options: Options): RobotFit {
  const none: RobotFit = { file, fit: Fit.None, jointCount: 0 };
  const named = namesIn(columns);
  const candidates = attempt(() => bestChains(file.robot, options, named));
  if (file.missingArgument && !file.isFragment) return { ...none, fit: Fit.Unknown };
  if (candidates instanceof Refusal) return none;
  const chain = attempt(() => buildChain(file.robot, candidates[0]));
  const binding = chain instanceof Refusal ? chain : attempt(() => bindColumns(columns, chain, options));
  const [{ base, tip }] = candidates;
  const joints = chain instanceof Refusal ? limbTo(new LinkTree(file.robot), tip, base).joints : chain.joints;
  if (binding instanceof Refusal || chain instanceof Refusal) {
    const jointCount = named?.(joints.map(({ name }) => name)).filter(Boolean).length ?? 0;
    // A robot with a fault keeps its files, or they would pass unnoticed to the next one that fits.
    const fit = jointCount === joints.length ? Fit.Names : Fit.SomeNames;
    return jointCount >= 3 && 2 * jointCount >= joints.length ? { file, fit, jointCount } : none;
  }
  if (binding.orientation) return { file, fit: Fit.Count, jointCount: 0, chain };
  const isTelling = joints.some(({ name }) => name.length > 2) && !continuesPast(file, columns, binding);
  const isNamed = binding.matchedBy === 'name' && isTelling;
  const isPlausible = joints.length > 1 && looksLikePoses(columns, chain, binding, options);
  const fit = isNamed ? Fit.Names : isPlausible && (isTelling || binding.matchedBy !== 'name') ? Fit.Values : Fit.Count;
  return { file, fit, jointCount: joints.length, chain };
}

/** Whether the file goes on to joint 7 where the robot stops at joint 6: it is then for another robot. */
function continuesPast({ robot, isWhole }: RobotFile, { labels = [] }: Columns, { columns }: Binding): boolean {
  const last = labels[columns[columns.length - 1]] ?? '';
  const next = last.replace(/\d+(?=\D*$)/, (digits) => String(Number(digits) + 1));
  return isWhole && next !== last && labels.includes(next) && !robot.joints.some(({ name }) => next.includes(name));
}

function looksLikePoses({ sample, labels }: Columns, { joints }: Chain, binding: Binding, options: Options): boolean {
  const rows = sample
    .map((row) => binding.columns.map((column) => row[column]))
    .filter((row) => row.every(Number.isFinite));
  const values = rows.flat();
  const { scales, unit, unitOrigin } = resolveUnits(joints, values, {
    labelled: binding.units,
    configured: options.unit,
  });
  const isInside = (value: number, j: number): boolean =>
    isWithin(joints[j], value * scales[j], 0.05) && Math.abs(value * scales[j]) <= 20;
  if (rows.length === 0 || rows.filter((row) => row.every(isInside)).length < 0.8 * rows.length) return false;
  if (/joint|axis|achse|theta|^j\d/i.test(labels?.[binding.columns[0]] ?? '') || binding.units.some(Boolean))
    return true;
  // Survey answers, counts and prices fit within ±360 as well, but they are whole or never negative.
  const isGuessed = unit === 'deg' && unitOrigin === 'assumed';
  const isSigned = values.some((value) => value < 0);
  return isGuessed
    ? isSigned
    : !values.every(Number.isInteger) && (isSigned || binding.matchedBy !== 'position' || joints.length >= 5);
}
