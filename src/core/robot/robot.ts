import type { Transform, Vec3 } from '../geometry/transform';

export const JOINT_TYPES = ['revolute', 'continuous', 'prismatic', 'fixed', 'floating', 'planar'] as const;
export type JointType = (typeof JOINT_TYPES)[number];

/** A joint's value is `multiplier` times its leader's, plus `offset`. The leader is never a mimic joint itself. */
export interface Mimic {
  leader: string;
  multiplier: number;
  offset: number;
}

export interface Joint {
  name: string;
  type: JointType;
  parent: string;
  child: string;
  /** The joint's frame at value zero, in the parent link's frame. */
  origin: Transform;
  /** A unit vector in the joint's frame. */
  axis: Vec3;
  /** Radians or metres; infinite where the joint has no usable limits. */
  lower: number;
  upper: number;
  /** Radians or metres a second; infinite where none is given. */
  velocity: number;
  mimic?: Mimic;
  /** Why the joint's geometry cannot be trusted. No chain may pass through such a joint. */
  fault?: string;
  /** Where it is written, such as "line 12". */
  place: string;
}

/** Sizes are in metres. A cylinder lies along Z. */
export type Shape =
  | { kind: 'box'; size: Vec3 }
  | { kind: 'cylinder' | 'capsule'; radius: number; length: number }
  | { kind: 'sphere'; radius: number }
  | { kind: 'mesh'; filename: string; scale: Vec3 };

export interface Visual {
  link: string;
  origin: Transform;
  shape: Shape;
  /** Red, green, blue and opacity, from 0 to 1. */
  colour?: number[];
}

/** Links and the joints between them. Each link has at most one parent, and there is no cycle. */
export interface Robot {
  name: string;
  links: string[];
  joints: Joint[];
  visuals: Visual[];
}

export function isMoving(joint: Joint): boolean {
  return joint.type === 'revolute' || joint.type === 'continuous' || joint.type === 'prismatic';
}

/** Whether the joint takes a value of its own in a trajectory. */
export function isActuated(joint: Joint): boolean {
  return isMoving(joint) && !joint.mimic;
}

export function isFree(joint: Joint): boolean {
  return joint.type === 'floating' || joint.type === 'planar';
}

/** Look-ups over a robot's tree. */
export class LinkTree {
  private readonly above = new Map<string, Joint>();
  private readonly below = new Map<string, Joint[]>();

  constructor(readonly robot: Robot) {
    for (const link of robot.links) this.below.set(link, []);
    for (const joint of robot.joints) {
      this.above.set(joint.child, joint);
      this.below.get(joint.parent)?.push(joint);
    }
  }

  has(link: string): boolean {
    return this.below.has(link);
  }

  get roots(): string[] {
    return this.robot.links.filter((link) => !this.above.has(link));
  }

  childJoints(link: string): Joint[] {
    return this.below.get(link) ?? [];
  }

  /** The joints from the root down to a link. */
  pathTo(link: string): Joint[] {
    const path: Joint[] = [];
    for (let joint = this.above.get(link); joint; joint = this.above.get(joint.parent)) path.push(joint);
    return path.reverse();
  }

  /** The joints below a link that can be reached through those that `passes` accepts, parents first. */
  jointsBelow(link: string, passes: (joint: Joint) => boolean = () => true): Joint[] {
    const found = this.childJoints(link).filter(passes);
    for (let i = 0; i < found.length; i++) found.push(...this.childJoints(found[i].child).filter(passes));
    return found;
  }
}
