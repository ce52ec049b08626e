import { wordSet } from '../../base/text/words';
import { JOINT_STEMS, namesOtherQuantity, parseLabel, type Label } from './labels';

/**
 * Columns whose labels differ only in the joint: `actual_q_0…5` is one family and `target_q_0…5` another.
 * Joints are always taken from a single family, so a position is never mixed with a speed or with another arm.
 */
export interface Family {
  /** For each joint, or each number, its column. Sparse. */
  columns: (number | undefined)[];
  /** The words around the joint's name or number. */
  qualifiers: string[];
  /** Two columns that claim the same joint. */
  clash?: [number, number];
}

const NEUTRAL = wordSet('pos position positions angle angles value values q joint joints state states field data');
export const MEASURED = wordSet('actual act measured meas msr real feedback fb current observation obs');
export const COMMANDED = wordSet('target cmd command commanded desired des d ref reference goal setpoint action');
const CARTESIAN = wordSet('x y z tcp cartesian ee eef tool pose quat quaternion');

/** wrist_1_joint is the first joint of a wrist, not of the arm. */
const NUMBERED_PARTS = wordSet('wrist shoulder elbow finger gripper thumb wheel ext external');

/** A family's columns, without the gaps. */
export const membersOf = ({ columns }: Family): number[] => columns.filter((column) => column !== undefined);
export const sizeOf = (family: Family): number => membersOf(family).length;

/** Lower is better: plain labels, then measured values, then any others, then commanded values. */
export function preference({ qualifiers }: Family): number {
  const unknown = qualifiers.filter((word) => !NEUTRAL.has(word) && !JOINT_STEMS.has(word) && !MEASURED.has(word));
  if (unknown.some((word) => COMMANDED.has(word))) return 4;
  const isMeasured = qualifiers.some((word) => MEASURED.has(word));
  return unknown.length === 0 ? Number(isMeasured) : isMeasured ? 2 : 3;
}

class FamilyCollector {
  private readonly families = new Map<string, Family>();

  constructor(private readonly labels: Label[]) {}

  add(before: string[], after: string[], slot: number, column: number): void {
    const qualifiers = [...before, ...after];
    if (this.labels[column].isOtherQuantity || namesOtherQuantity(qualifiers)) return;
    // At the end of a label, "current" is the motor's.
    if (/^cur(?:r|rent)?$/.test(qualifiers.at(-1) ?? '') && !this.labels[column].unit) return;
    if (qualifiers.some((word) => CARTESIAN.has(word)) && !qualifiers.includes('joint')) return;
    const key = `${before.join(' ')}|${after.join(' ')}`;
    const family = this.families.get(key) ?? { columns: [], qualifiers };
    this.families.set(key, family);
    const earlier = family.columns[slot];
    if (earlier === undefined) family.columns[slot] = column;
    // The same value in two units is no contradiction.
    else if (this.labels[earlier].unit === this.labels[column].unit) family.clash ??= [earlier, column];
  }

  /** The largest first, and among equals the preferred. */
  ranked(): Family[] {
    return [...this.families.values()].sort((a, b) => sizeOf(b) - sizeOf(a) || preference(a) - preference(b));
  }
}

/** The families of labels that hold the joints' names, best first. */
export function matchByName(texts: readonly string[], joints: readonly string[]): Family[] {
  const exact = joints.map((joint) => texts.indexOf(joint));
  if (exact.every((column, j) => column >= 0 && texts.lastIndexOf(joints[j]) === column)) {
    return [{ columns: exact, qualifiers: [] }];
  }
  const labels = texts.map(parseLabel);
  const names = joints.map((joint) => parseLabel(joint).words);
  let best: Family[] = [];
  for (const { forms, takesPrefix } of spellings(names)) {
    const collector = new FamilyCollector(labels);
    labels.forEach(({ words }, column) =>
      forms.forEach((form, joint) => {
        const at = words.findIndex((_, start) => form.every((word, k) => words[start + k] === word));
        if (at < 0 || form.length === 0) return;
        const [before, after] = [words.slice(0, at), words.slice(at + form.length)];
        // A name such as "1" or "a" turns up inside labels by chance.
        const isSlight = form.length === 1 && form[0].length < 3;
        if (isSlight ? words.length === 1 : takesPrefix || before.length === 0)
          collector.add(before, after, joint, column);
      }),
    );
    const ranked = collector.ranked();
    if (ranked.length > 0 && (best.length === 0 || sizeOf(ranked[0]) > sizeOf(best[0]))) best = ranked;
  }
  return best;
}

/** The ways in which files write a chain's joint names: in full, without the robot's prefix, without "joint". */
function spellings(names: string[][]): { forms: string[][]; takesPrefix: boolean }[] {
  const all = [{ forms: names, takesPrefix: true }];
  // With the robot's prefix off, the label may have none of its own: "right_s0" is not "left_s0".
  for (let cut = 1; names.every((name) => name.length > cut && name[cut - 1] === names[0][cut - 1]); cut++) {
    const forms = names.map((name) => name.slice(cut));
    if (names.length > 1 && forms.every((form) => form.some((word) => /^\D/.test(word)))) {
      all.push({ forms, takesPrefix: false });
    }
  }
  const withoutJoint = (form: string[]): string[] => {
    const rest = form.filter((word) => word !== 'joint');
    return rest.some((word) => /^\D{3}/.test(word)) ? rest : form;
  };
  return [...all, ...all.map(({ forms, takesPrefix }) => ({ forms: forms.map(withoutJoint), takesPrefix }))];
}

/** The families of numbered labels (q1, J0, Axis 1), best first. Their `columns` are indexed by the number. */
export function matchByNumber(texts: readonly string[]): Family[] {
  const labels = texts.map(parseLabel);
  const collector = new FamilyCollector(labels);
  labels.forEach(({ words }, column) => {
    const at = words.findLastIndex((word) => /^\d{1,2}$/.test(word));
    if (at < 0 || (words.length > 1 && !words.some((word) => JOINT_STEMS.has(word)))) return;
    if (words.some((word) => NUMBERED_PARTS.has(word))) return;
    collector.add(words.slice(0, at), words.slice(at + 1), Number(words[at]), column);
  });
  return collector.ranked();
}

/** Which of the joints the labels name. */
export function namedJoints(labels: readonly string[], joints: readonly string[]): boolean[] {
  const [family] = matchByName(labels, joints) as (Family | undefined)[];
  return joints.map((_, joint) => family?.columns[joint] !== undefined);
}
