import { listOf, quote } from '../../base/text/format';

/** Names from a message are listed in a remark, up to this many. */
const MAX_STRANGERS = 40;

/** Builds whole poses from messages that each name some joints, in any order. */
export class JointMerger {
  private readonly q: number[];
  private readonly seenAt: number[];
  private readonly indexOf: Map<unknown, number>;
  private readonly strangers = new Set<string>();

  /** A value is used for at most `maxAge` seconds, or a joint that has fallen silent would look steady. */
  constructor(
    private readonly joints: readonly string[],
    private readonly maxAge: number,
  ) {
    this.q = joints.map(() => NaN);
    this.seenAt = joints.map(() => -Infinity);
    this.indexOf = new Map(joints.map((name, joint) => [name, joint]));
  }

  /** The whole pose; `invalid` where one of the chain's values is no number; undefined where there is no new pose. */
  add(names: readonly string[], positions: readonly unknown[], now: number): number[] | 'invalid' | undefined {
    if (names.some((name, at) => this.indexOf.has(name) && !Number.isFinite(positions[at]))) return 'invalid';
    let isNew = false;
    for (const [at, name] of names.entries()) {
      const joint = this.indexOf.get(name);
      if (joint !== undefined) [this.q[joint], this.seenAt[joint], isNew] = [positions[at] as number, now, true];
      else if (this.strangers.size < MAX_STRANGERS) this.strangers.add(name.slice(0, 100));
    }
    return isNew && this.seenAt.every((time) => now - time <= this.maxAge) ? [...this.q] : undefined;
  }

  /** Why the messages that arrive make no pose. */
  describeMismatch(now: number): string {
    const missing = this.joints.filter((_, joint) => now - this.seenAt[joint] > this.maxAge);
    const others = [...this.strangers].map(quote);
    const instead = others.length > 0 ? ` They name ${listOf(others, 'and', MAX_STRANGERS)}.` : '';
    return `The messages have no position for ${listOf(missing, 'or', MAX_STRANGERS)}.${instead}`;
  }
}
