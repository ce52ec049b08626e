import { parseClock, toSeconds } from '../../motion/time';
import { meaningOf } from './keys';
import { Kind, type Node, type Tree } from './tree';

/** Recognises the small shapes that records are made of: lists of names, times and tool poses. */
export class Shapes {
  private lastNames: string[] = [];

  constructor(private readonly tree: Tree) {}

  readonly isScalar = (node: Node): boolean => this.tree.kind(node) >= Kind.Number;

  /** The entry whose key ranks highest for a role. */
  best(entries: Node[], role: 'positions' | 'names' | 'time', accepts: (node: Node) => boolean): Node | undefined {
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
  toolPoseIn(entries: Node[]): { values: Node[]; names: string[]; isOrderUnstated?: boolean } | undefined {
    const { tree } = this;
    const partAt = (role: 'isPlace' | 'isTurn'): Node | undefined =>
      entries.find((entry) => !this.isScalar(entry) && meaningOf(tree.key(entry))[role]);
    const [place, turn] = [partAt('isPlace'), partAt('isTurn')];
    const hasXyz = (nodes: Node[]): boolean =>
      ['x', 'y', 'z'].every((axis) => nodes.some((node) => tree.key(node).toLowerCase() === axis));
    if (place === undefined) {
      const scalars = entries.filter(this.isScalar);
      return scalars.length >= 3 && hasXyz(scalars) ? { values: scalars, names: this.keysOf(scalars) } : undefined;
    }
    const [position, orientation] = [tree.children(place), turn === undefined ? [] : tree.children(turn)];
    if (tree.kind(place) === Kind.Map ? !hasXyz(position) : position.length !== 3 || turn === undefined)
      return undefined;
    const turnKey = turn === undefined ? '' : tree.key(turn);
    const order =
      orientation.length === 4
        ? /wxyz/i.test(turnKey)
          ? 'qw qx qy qz'
          : 'qx qy qz qw'
        : /rotvec/i.test(turnKey)
          ? 'rotvec_x rotvec_y rotvec_z'
          : 'roll pitch yaw';
    const names = [
      ...position.map((node, index) => tree.key(node) || 'xyz'[index]),
      ...orientation.map((node, index) =>
        tree.key(node) ? `${turnKey}.${tree.key(node)}` : (order.split(' ')[index] ?? ''),
      ),
    ];
    const isOrderUnstated =
      turn !== undefined && tree.kind(turn) === Kind.List && !/wxyz|xyzw|rpy|rotvec/i.test(turnKey);
    return { values: [...position, ...orientation], names: this.shared(names), isOrderUnstated };
  }

  /** Equal lists in a row come back as the same array, so that they are matched to the joints only once. */
  private shared(names: string[]): string[] {
    const isSame = names.length === this.lastNames.length && names.every((name, i) => name === this.lastNames[i]);
    return isSame ? this.lastNames : (this.lastNames = names);
  }
}
