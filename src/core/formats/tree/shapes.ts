import { parseClock, toSeconds } from '../../motion/time';
import { meaningOf } from './keys';
import { Kind, type Node, type Tree } from './tree';

/** The parts of a tool pose that is written as one plain list, by its length. */
export const TOOL_POSE_NAMES = new Map([
  [3, ['x', 'y', 'z']],
  [6, ['x', 'y', 'z', 'rx', 'ry', 'rz']],
  [7, ['x', 'y', 'z', 'qx', 'qy', 'qz', 'qw']],
]);

export interface ToolPoseParts {
  values: Node[];
  names: string[];
  /** The lists or maps that the values are in. */
  parts: Node[];
  isOrderUnstated?: boolean;
}

/** Recognises the small shapes that records are made of: lists of names, times and tool poses. */
export class Shapes {
  private lastNames: string[] = [];

  constructor(private readonly tree: Tree) {}

  readonly isScalar = (node: Node): boolean => this.tree.kind(node) >= Kind.Number;

  /** The "..." with which ros2 topic echo and numpy shorten a long list. */
  readonly isCut = (node: Node): boolean => this.tree.kind(node) === Kind.Text && this.tree.text(node) === '...';

  readonly isValue = (node: Node): boolean => this.isScalar(node) && !this.isCut(node);

  entryNamed(entries: Node[], key: string): Node | undefined {
    return entries.findLast((entry) => this.tree.key(entry) === key);
  }

  /** Groups of entries, each of which ends where a key that holds numbers comes again. */
  splitAtRepeats(entries: Node[]): Node[][] {
    const groups: Node[][] = [[]];
    const seen = new Set<string>();
    for (const entry of entries) {
      const key = this.tree.key(entry);
      if (seen.has(key)) {
        groups.push([]);
        seen.clear();
      }
      const isWords =
        this.tree.kind(this.tree.firstChild(entry) ?? entry) === Kind.Text && this.tree.kind(entry) !== Kind.Map;
      if (!isWords || (meaningOf(key).names > 0 && !this.isScalar(entry))) seen.add(key);
      groups[groups.length - 1].push(entry);
    }
    return groups;
  }

  /** What an entry such as "type: MoveJ" or "pose_type: task-space" says of the values beside it. */
  typeIn(entries: Node[]): 'joint' | 'tool' | undefined {
    const { tree } = this;
    for (const entry of entries) {
      if (tree.kind(entry) !== Kind.Text || !meaningOf(tree.key(entry)).isType) continue;
      const { saysJoints, saysTool, saysPose } = meaningOf(tree.text(entry) as string);
      if (saysJoints) return 'joint';
      if (saysTool || (saysPose && !/named/i.test(tree.text(entry) as string))) return 'tool';
    }
    return undefined;
  }

  /** One pose as a list with a small map for each joint, as in MoveIt's joint constraints. */
  namedValuesIn(items: Node[]): { names: string[]; values: Node[] } | undefined {
    const { tree } = this;
    const [names, values]: [string[], Node[]] = [[], []];
    for (const item of items) {
      const name = tree.get(item, 'joint_name') ?? tree.get(item, 'name') ?? tree.get(item, 'joint');
      if (name === undefined || tree.kind(name) !== Kind.Text) return undefined;
      const value = tree.get(item, 'position') ?? tree.get(item, 'value') ?? tree.get(item, 'angle');
      if (value === undefined || !this.isScalar(value)) return undefined;
      names.push(tree.text(name) as string);
      values.push(value);
    }
    return new Set(names).size === names.length ? { names: this.shared(names), values } : undefined;
  }

  /** Four rows, of which the last is 0 0 0 1. */
  isTransform(items: Node[]): boolean {
    return (
      items.length === 4 &&
      this.tree
        .children(items[3])
        .map((item) => this.tree.number(item))
        .join() === '0,0,0,1'
    );
  }

  hasXyz(nodes: Node[]): boolean {
    return ['x', 'y', 'z'].every((axis) => nodes.some((node) => meaningOf(this.tree.key(node)).axis === axis));
  }

  /** The entry whose key ranks highest for a role. */
  best(entries: Node[], role: 'names' | 'time', accepts: (node: Node) => boolean): Node | undefined {
    let best: Node | undefined;
    let highest = 0;
    for (const entry of entries) {
      const rank = meaningOf(this.tree.key(entry))[role];
      if (rank > highest && accepts(entry)) [best, highest] = [entry, rank];
    }
    return best;
  }

  namesIn(entries: Node[]): string[] | undefined {
    const list = this.best(entries, 'names', (node) => this.textsOf(node) !== undefined);
    return list === undefined ? undefined : this.textsOf(list);
  }

  /** The items of a list of words. */
  textsOf(list: Node): string[] | undefined {
    const { tree } = this;
    const first = tree.kind(list) === Kind.List ? tree.firstChild(list) : undefined;
    if (first === undefined || tree.kind(first) !== Kind.Text) return undefined;
    const texts = tree
      .children(list)
      .map((item) => (tree.kind(item) === Kind.Text ? (tree.text(item) as string) : '0'));
    return texts.some((text) => /^[-+]?(?:\.?\d[\d.e+-]*|\.?nan|null)$/i.test(text)) ? undefined : this.shared(texts);
  }

  keysOf(entries: Node[]): string[] {
    return this.shared(entries.map((entry) => this.tree.key(entry)));
  }

  timeOf(node: Node): number {
    const { tree } = this;
    if (!Number.isNaN(tree.number(node))) return toSeconds(tree.number(node), meaningOf(tree.key(node)).timeScale);
    if (tree.kind(node) === Kind.Text) return parseClock(tree.text(node) as string);
    const [seconds, nanoseconds] = this.stampParts(node).map((part) =>
      part === undefined ? undefined : tree.number(part),
    );
    return (seconds ?? nanoseconds) === undefined ? NaN : (seconds ?? 0) + 1e-9 * (nanoseconds ?? 0);
  }

  /** The seconds and the nanoseconds of a stamp. */
  stampParts(node: Node): (Node | undefined)[] {
    const parts = this.tree.kind(node) === Kind.Map ? this.tree.children(node) : [];
    return [/^_?sec(?:ond)?s?$/i, /^_?n(?:ano)?s/i].map((key) => parts.find((part) => key.test(this.tree.key(part))));
  }

  /**
   * A pose as ROS writes it, with lists in place of its maps, or flat, under the names that a table would give its
   * parts.
   */
  toolPoseIn(entries: Node[]): ToolPoseParts | undefined {
    const { tree } = this;
    const containers = entries.filter((entry) => !this.isScalar(entry));
    const place = containers.find((entry) => meaningOf(tree.key(entry)).isPlace);
    if (place === undefined) {
      const scalars = entries.filter(this.isScalar);
      return scalars.length >= 3 && this.hasXyz(scalars)
        ? { values: scalars, names: this.keysOf(scalars), parts: [] }
        : undefined;
    }
    const isQuaternion = (entry: Node): boolean => tree.key(entry) === 'q' && tree.children(entry).length === 4;
    const turn = containers.find((entry) => meaningOf(tree.key(entry)).isTurn) ?? containers.find(isQuaternion);
    const position = tree.children(place);
    const isPlace = tree.kind(place) === Kind.Map ? this.hasXyz(position) : position.length === 3 && turn !== undefined;
    if (!isPlace || !position.every(this.isScalar)) return undefined;
    const names = position.map((node, index) => tree.key(node) || 'xyz'[index]);
    if (turn === undefined) return { values: position, names: this.shared(names), parts: [place] };

    const orientation = tree.children(turn);
    const order = orderOf(tree.key(turn), orientation.length);
    names.push(
      ...orientation.map((node, index) =>
        tree.key(node) ? `${tree.key(turn)}.${tree.key(node)}` : (order[index] ?? ''),
      ),
    );
    const isOrderUnstated = tree.kind(turn) === Kind.List && !/wxyz|xyzw|rpy|rotvec/i.test(tree.key(turn));
    return { values: [...position, ...orientation], names: this.shared(names), parts: [place, turn], isOrderUnstated };
  }

  /** Equal lists in a row come back as the same array, so that they are matched to the joints only once. */
  private shared(names: string[]): string[] {
    const isSame = names.length === this.lastNames.length && names.every((name, i) => name === this.lastNames[i]);
    return isSame ? this.lastNames : (this.lastNames = names);
  }
}

/** The names of the parts of an orientation that is a plain list. */
function orderOf(key: string, length: number): string[] {
  if (length === 4) return /wxyz/i.test(key) ? ['qw', 'qx', 'qy', 'qz'] : ['qx', 'qy', 'qz', 'qw'];
  return /rotvec/i.test(key) ? ['rotvec_x', 'rotvec_y', 'rotvec_z'] : ['roll', 'pitch', 'yaw'];
}
