import { wordsOf } from '../base/text/words';
import { isActuated, isFree, isMoving, type Joint, type LinkTree } from './robot';

/** A way from a base to the end of an arm, a leg or a neck, without fingers. */
export interface Limb {
  base: string;
  tip: string;
  /** Its actuated joints, base to tip. */
  joints: Joint[];
  /** Whether the tip is named like a tool frame. */
  hasToolFrame: boolean;
}

/** Conventional names of tool frames, the most telling first. They match a link's words joined by spaces. */
const TOOL_FRAMES = [
  /\btcp\b/,
  /\btool 0$/,
  /\btool( frame| link| tip)?$|\bgrasp (center|centre|frame|link|target)|\bgripper frame\b/,
  /\b(ee|eef|end ?effector)( link| frame)?$/,
  /\bflange\b/,
  /\bgripper$/,
  /\b(hand|palm)( link)?$/,
];
const LIMB_END = /\b(tip|sole|foot|toe)( link)?$/;
const SENSOR = /camera|optical|sensor|imu|laser|lidar|aruco|visual|collision/i;
const FINGER = /finger|thumb|knuckle|(?<![a-z])jaw|claw/i;
const GRIPPER_JOINT = /^(?!.*(wrist|roll|pitch|yaw|rot|flange)).*grip/i;

/** Every limb below `base`, or below the robot's roots. */
export function findLimbs(tree: LinkTree, base?: string): Limb[] {
  const tops = base === undefined ? tree.roots : [base];
  const below = (passes: (joint: Joint) => boolean): Joint[] =>
    tops.flatMap((top) => tree.jointsBelow(top, passes)).filter(isActuated);
  const fingers = findFingers(tree);
  const withoutFingers = below((joint) => !fingers.has(joint));
  // A robot that is only a hand has no limbs but its fingers.
  const joints = withoutFingers.length > 0 ? withoutFingers : below(() => true);
  const inner = new Set(joints.flatMap((joint) => tree.pathTo(joint.parent)));
  return joints.filter((joint) => !inner.has(joint)).map((last) => limbEndingAt(tree, last, base));
}

/** The limb from `base`, or else from the root or the last floating joint, to a given tip. */
export function limbTo(tree: LinkTree, tip: string, base?: string): Limb {
  const path = tree.pathTo(tip);
  const first = base === undefined ? path.findLastIndex(isFree) + 1 : tree.pathTo(base).length;
  const joints = path.slice(first).filter(isActuated);
  return { base: base ?? path[first]?.parent ?? tip, tip, joints, hasToolFrame: toolRank(tip) >= 0 };
}

function limbEndingAt(tree: LinkTree, last: Joint, base?: string): Limb {
  const leaders = new Set(tree.pathTo(last.child).map(({ name }) => name));
  // Mimic joints may follow, such as the one that keeps a palletiser's flange level.
  const carries = (joint: Joint): boolean => (joint.mimic ? leaders.has(joint.mimic.leader) : joint.type === 'fixed');
  const attached = [last.child, ...tree.jointsBelow(last.child, carries).map(({ child }) => child)];
  const named = attached.filter((link) => toolRank(link) >= 0).sort((a, b) => toolRank(a) - toolRank(b));
  let tip = named[0] ?? attached.findLast((link) => LIMB_END.test(wordsOf(link).join(' ')));
  if (tip === undefined) {
    const onward = (link: string): Joint[] => tree.childJoints(link).filter((j) => carries(j) && !SENSOR.test(j.child));
    tip = last.child;
    for (let next = onward(tip); next.length === 1; next = onward(tip)) tip = next[0].child;
  }
  return limbTo(tree, tip, base);
}

function toolRank(link: string): number {
  const words = wordsOf(link).join(' ');
  return SENSOR.test(link) ? -1 : TOOL_FRAMES.findIndex((pattern) => pattern.test(words));
}

/** The joints at which a gripper's moving parts begin, known by their names or by where they sit. */
function findFingers(tree: LinkTree): Set<Joint> {
  const fingers = new Set<Joint>();
  const joints = tree.roots.flatMap((root) => tree.jointsBelow(root));
  const actuatedAbove = new Map<string, number>();
  for (const joint of joints) {
    actuatedAbove.set(joint.child, (actuatedAbove.get(joint.parent) ?? 0) + Number(isActuated(joint)));
    const isNamed = FINGER.test(`${joint.name} ${joint.child}`) || GRIPPER_JOINT.test(joint.name);
    if (isMoving(joint) && isNamed) fingers.add(joint);
  }

  // A joint that mimics one further up is a balancer or a parallel linkage, and no branch of its own.
  const isLinkage = ({ mimic, parent }: Joint): boolean =>
    tree.pathTo(parent).some(({ name }) => name === mimic?.leader);
  const depths = new Map<Joint, number>();
  const branchDepths = (link: string): number[] =>
    tree
      .childJoints(link)
      .map((joint) => depths.get(joint) ?? 0)
      .sort((a, b) => b - a);
  for (const joint of joints.toReversed()) {
    const counts = isMoving(joint) && !(joint.mimic && isLinkage(joint));
    depths.set(joint, Number(counts) + (branchDepths(joint.child)[0] ?? 0));
  }

  for (const [link, above] of actuatedAbove) {
    const [deepest = 0, second = 0] = branchDepths(link);
    const isHand = second > 0 && deepest - second <= 1 && deepest <= Math.min(above, 5);
    const isToolMount = deepest <= 2 && /tool0|tcp|flange|ee_link|end_effector/i.test(link);
    if (above < 4 || !(isHand || isToolMount)) continue;
    for (const joint of tree.jointsBelow(link)) if (isMoving(joint)) fingers.add(joint);
  }
  return fingers;
}
