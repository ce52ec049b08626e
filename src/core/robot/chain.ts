import { Refusal } from '../base/refusal';
import { listOf } from '../base/text/format';
import { compose, IDENTITY, invert, scale, translation, type Transform, type Vec3 } from '../geometry/transform';
import type { Limits } from './limits';
import { isFree, isMoving, LinkTree, type Joint, type Robot } from './robot';

const MAX_CHAIN_JOINTS = 64;

/** One value of a pose. */
export interface ChainJoint {
  name: string;
  type: 'revolute' | 'continuous' | 'prismatic';
  lower: number;
  upper: number;
  velocity: number;
}

/** One moving joint on the way to the tip. It moves by `multiplier * q[variable] + offset`. */
export interface Step {
  /** The joint's frame at rest, in the moved frame of the step before it (or in the base link's). */
  origin: Transform;
  axis: Vec3;
  isPrismatic: boolean;
  variable: number;
  multiplier: number;
  offset: number;
}

export interface ChainEnds {
  base: string;
  tip: string;
}

/** The way from a base link to a tip link, with fixed joints folded in. Plain data, so it can cross threads. */
export interface Chain extends ChainEnds {
  joints: ChainJoint[];
  steps: Step[];
  /** The tool's frame, offset included, in the last step's moved frame. */
  tool: Transform;
  /** The ranges of the joints that move beyond the chain's last, in the robot's order. Files often list them too. */
  fingers: Limits[];
  /** The names of all the robot's moving joints that are not in `joints`. */
  otherJoints: string[];
}

/** `toolOffset` is in metres, in the tip link's frame. */
export function buildChain(robot: Robot, { base, tip }: ChainEnds, toolOffset: Vec3 = [0, 0, 0]): Chain {
  const tree = new LinkTree(robot);
  const { climbed, descended } = findWay(tree, base, tip);
  const way = [...climbed, ...descended];
  const between = `from ${base} to ${tip}`;
  way.forEach((joint) => refuseUnusable(joint, between));

  // A leader that lies off the way takes the place of the first joint that mimics it.
  const moving = way.filter(isMoving);
  const onWay = new Set(moving.map(({ name }) => name));
  const names = [
    ...new Set(moving.flatMap(({ name, mimic }) => (!mimic ? name : onWay.has(mimic.leader) ? [] : mimic.leader))),
  ];
  if (names.length === 0) throw new Refusal('bad-chain', `No joint moves on the chain ${between}.`);
  if (names.length > MAX_CHAIN_JOINTS) {
    const message = `The chain ${between} has ${names.length} joints, and the limit is ${MAX_CHAIN_JOINTS}.`;
    throw new Refusal('bad-chain', message);
  }

  const steps: Step[] = [];
  let pending = IDENTITY;
  way.forEach((joint, index) => {
    const isClimbed = index < climbed.length;
    if (!isClimbed) pending = compose(pending, joint.origin);
    if (isMoving(joint)) {
      const { leader = joint.name, multiplier = 1, offset = 0 } = joint.mimic ?? {};
      const axis = scale(joint.axis, isClimbed ? -1 : 1);
      const isPrismatic = joint.type === 'prismatic';
      steps.push({ origin: pending, axis, isPrismatic, variable: names.indexOf(leader), multiplier, offset });
      pending = IDENTITY;
    }
    if (isClimbed) pending = compose(pending, invert(joint.origin));
  });

  const joints = names.map((name): ChainJoint => {
    const { type, lower, upper, velocity } = robot.joints.find((j) => j.name === name && isMoving(j)) as Joint;
    return { name, type: type as ChainJoint['type'], lower, upper, velocity };
  });
  const beyond = new Set(tree.jointsBelow(moving[moving.length - 1].child));
  const others = robot.joints.filter((joint) => isMoving(joint) && !names.includes(joint.name));
  const fingers = others.filter((joint) => beyond.has(joint)).map(({ lower, upper }) => ({ lower, upper }));
  const otherJoints = others.map(({ name }) => name);
  return { base, tip, joints, steps, tool: compose(pending, translation(toolOffset)), fingers, otherJoints };
}

export function requireLink(tree: LinkTree, role: 'base' | 'tip', link: string): void {
  if (tree.has(link)) return;
  const similar = tree.robot.links.filter((name) => name.toLowerCase().includes(link.toLowerCase()));
  const hint = similar.length
    ? `Did you mean ${listOf(similar, 'or')}?`
    : `It has ${listOf(tree.robot.links, 'and', 12)}.`;
  throw new Refusal('bad-chain', `The robot has no link ${link} to take as the ${role}. ${hint}`);
}

/** The joints from the base up to the link that both ends share, and from there down to the tip. */
export function findWay(tree: LinkTree, base: string, tip: string): { climbed: Joint[]; descended: Joint[] } {
  requireLink(tree, 'base', base);
  requireLink(tree, 'tip', tip);
  const toBase = tree.pathTo(base);
  const toTip = tree.pathTo(tip);
  if ((toBase[0]?.parent ?? base) !== (toTip[0]?.parent ?? tip)) {
    throw new Refusal('bad-chain', `No joints connect ${base} to ${tip}.`);
  }
  let shared = 0;
  while (shared < toBase.length && toBase[shared] === toTip[shared]) shared++;
  return { climbed: toBase.slice(shared).reverse(), descended: toTip.slice(shared) };
}

function refuseUnusable(joint: Joint, between: string): void {
  const passes = `The chain ${between} passes through ${joint.name} (${joint.place} in the robot description)`;
  if (joint.fault) throw new Refusal('bad-chain', `${passes}, which has a fault: ${joint.fault}.`);
  if (isFree(joint)) {
    const advice = `Take ${joint.child} as the base, or model it with revolute and prismatic joints.`;
    throw new Refusal('bad-chain', `${passes}, a ${joint.type} joint, which has no single value. ${advice}`);
  }
}

export function jointNames({ joints }: Chain): string[] {
  return joints.map(({ name }) => name);
}
