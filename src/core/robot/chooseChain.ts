import { Refusal } from '../base/refusal';
import { listOf } from '../base/text/format';
import { requireLink, type ChainEnds } from './chain';
import { findLimbs, limbTo, type Limb } from './limbs';
import { LinkTree, type Robot } from './robot';

/** Tells which of a limb's joints a trajectory names. */
export type NamedJoints = (joints: string[]) => boolean[];

const FEWEST_ARM_JOINTS = 5;

interface Candidate extends Limb {
  namedCount: number;
}

/**
 * The chains that fit best, of which there is at least one: the user's ends, else the limb that the trajectory names,
 * else the longest limb.
 */
export function bestChains(robot: Robot, { base, tip }: Partial<ChainEnds>, named?: NamedJoints): ChainEnds[] {
  if (base !== undefined && tip !== undefined) return [{ base, tip }];
  const tree = new LinkTree(robot);
  if (base !== undefined) requireLink(tree, 'base', base);
  if (tip !== undefined) requireLink(tree, 'tip', tip);
  const below = findLimbs(tree, base);
  const allLimbs = below.length > 0 || base === undefined ? below : limbsBeside(tree, base);
  const limbs = tip === undefined ? allLimbs : [limbTo(tree, tip)];
  if (limbs.length === 0) {
    throw new Refusal('bad-chain', `The robot has no moving joints${base === undefined ? '' : ` below ${base}`}.`);
  }

  const candidates = limbs.map((limb): Candidate => {
    const isNamed = named?.(limb.joints.map(({ name }) => name)) ?? [];
    const trimmed = base === undefined ? withoutCarrier(tree, limb, isNamed.indexOf(true), allLimbs) : limb;
    return { ...trimmed, namedCount: isNamed.filter(Boolean).length };
  });
  const compare = (a: Candidate, b: Candidate): number =>
    b.namedCount - a.namedCount ||
    (a.namedCount > 0 ? a.joints.length - b.joints.length : b.joints.length - a.joints.length) ||
    Number(b.hasToolFrame) - Number(a.hasToolFrame);
  const [best] = candidates.sort(compare);
  return candidates.filter((limb) => compare(best, limb) === 0).map((limb) => ({ base: limb.base, tip: limb.tip }));
}

/** For a base that carries nothing, such as a controller's frame: the limbs on the body that it is fixed to. */
function limbsBeside(tree: LinkTree, base: string): Limb[] {
  const above = tree.pathTo(base);
  const body = above.at(above.findLastIndex(({ type }) => type !== 'fixed') + 1)?.parent ?? base;
  return findLimbs(tree, body).map((limb) => ({ ...limb, base }));
}

/** The arms of which a trajectory names every joint. A head or a pair of fingers that it logs as well is no arm. */
export function namedArms(robot: Robot, named: NamedJoints): ChainEnds[] {
  const tree = new LinkTree(robot);
  const limbs = findLimbs(tree);
  if (limbs.length < 2) return [];
  const areNamed = ({ joints }: Limb): boolean[] => named(joints.map(({ name }) => name));
  const whole = limbs
    .map((limb) => withoutCarrier(tree, limb, areNamed(limb).indexOf(true), limbs))
    .filter((limb) => areNamed(limb).every(Boolean));
  const longest = Math.max(...whole.map(({ joints }) => joints.length));
  return whole
    .filter(({ joints }) => joints.length >= Math.min(longest, FEWEST_ARM_JOINTS))
    .sort((a, b) => b.joints.length - a.joints.length)
    .map(({ base, tip }) => ({ base, tip }));
}

/** The one best chain. Where several fit equally well, the user has to pick. */
export function chooseChain(robot: Robot, ends: Partial<ChainEnds>, named?: NamedJoints): ChainEnds {
  const chains = bestChains(robot, ends, named);
  if (chains.length === 1) return chains[0];
  const tips = listOf(chains.map(({ tip }) => tip));
  throw new Refusal('ambiguous-chain', `The chains that end at ${tips} fit equally well. Pick a tip.`);
}

/**
 * Leaves out the rail, torso or turntable under an arm where the trajectory does not name it. Any other joint that is
 * not named stays, so that it is reported as missing and the arm is not analysed a joint short.
 */
function withoutCarrier(tree: LinkTree, limb: Limb, firstNamed: number, allLimbs: Limb[]): Limb {
  if (firstNamed <= 0) return limb;
  const carrier = limb.joints.slice(0, firstNamed);
  const arm = limb.joints.slice(firstNamed);
  const base = arm[0].parent;
  const top = carrier[firstNamed - 1];
  const isShared = allLimbs.some(({ joints }) => joints.includes(top) && !joints.includes(arm[0]));
  const isRail = arm.length >= 4 && arm[0].type !== 'prismatic' && carrier.every(({ type }) => type === 'prismatic');
  const isMounted = arm.length >= 6 && /base|link_?0$/i.test(base);
  return isShared || isRail || isMounted ? limbTo(tree, limb.tip, base) : limb;
}
