import { mostly } from '../labels';
import { parseClock, toSeconds } from '../time';
import { GENERIC_POSITIONS, meaningOf } from './keys';
import { Kind, type Node, type Tree } from './tree';

/** How sure its place in the file makes it that a record is a pose. Only a file's surest records are read. */
export const Certainty = { Unlikely: 0, Hinted: 1, Generic: 2, Stated: 3 } as const;

/** A group of values that may be a waypoint. */
export interface PoseRecord {
  /** The list or map that holds the values, or whatever stands in its place. */
  node: Node;
  values: Node[];
  names?: string[];
  /** The names come from a list of joint names, not from keys or a header row. */
  areJointNames?: boolean;
  time: number;
  /** Consecutive records with the same number lie on one path. Undefined for a pose that stands alone. */
  path?: number;
  certainty: number;
}

interface Context {
  names?: string[];
  time: number;
  path?: number;
  certainty: number;
}

/** Finds the records of a tree at any depth, in order, by structure and key names. */
export class RecordFinder {
  private paths = 0;
  private found = 0;
  private lastNames: string[] = [];

  constructor(
    private readonly tree: Tree,
    private readonly emit: (record: PoseRecord) => void,
  ) {}

  run(): void {
    this.visitList(0, { time: NaN, certainty: Certainty.Hinted });
  }

  private visit(node: Node, context: Context): void {
    const kind = this.tree.kind(node);
    if (kind === Kind.Map) this.visitMap(node, context);
    else if (kind === Kind.List) this.visitList(node, context);
  }

  private visitList(list: Node, context: Context, times: Node[] = []): void {
    const { tree } = this;
    const items = tree.children(list);
    const isScalar = (item: Node): boolean => tree.kind(item) >= Kind.Number;
    if (list > 0 && items.length > 0 && mostly(items, isScalar)) {
      const isKnown = context.certainty >= Certainty.Generic || context.path !== undefined;
      if (items.some((item) => tree.kind(item) === Kind.Number) || (isKnown && !this.textsOf(list))) {
        this.add(list, items, context, context.names, true);
      }
      return;
    }
    const inner: Context = { ...context, path: ++this.paths };
    const header = items.length > 1 ? this.textsOf(items[0]) : undefined;
    items.forEach((item, index) => {
      const before = this.found;
      if (index < times.length) inner.time = this.timeOf(times[index]);
      if (header && tree.kind(item) === Kind.List) {
        if (index > 0) this.add(item, tree.children(item), inner, header, false);
      } else if (isScalar(item) && tree.kind(items[0]) === Kind.List) this.add(item, [], inner, inner.names, true);
      else this.visit(item, inner);
      // A step that is no joint move, such as a linear one, takes the robot somewhere unknown.
      if (this.found === before) inner.path = ++this.paths;
    });
  }

  private visitMap(map: Node, outer: Context): void {
    const { tree } = this;
    const entries = tree.children(map);
    const ownNames = this.namesIn(entries) ?? this.namesIn(this.childrenOf(tree.get(map, 'header')));
    const timeNode = this.best(entries, 'time', () => true) ?? tree.get(tree.get(map, 'header'), 'stamp');
    const time = timeNode === undefined ? NaN : this.timeOf(timeNode);
    const context: Context = { ...outer, names: ownNames ?? outer.names, time: Number.isNaN(time) ? outer.time : time };
    const label = tree.get(map, 'name');
    if (label !== undefined && tree.kind(label) === Kind.Text && Number.isNaN(time)) context.path = undefined;

    const mayHoldPose = (node: Node): boolean => tree.kind(node) !== Kind.Number && !this.textsOf(node);
    const positions = this.best(entries, 'positions', mayHoldPose);
    if (positions !== undefined && this.visitPositions(positions, context, ownNames, timeNode)) return;

    // A map with a time of its own is one point, and what lies inside it stays on the point's path.
    const wraps = entries.filter((entry) => tree.kind(entry) <= Kind.Map && !meaningOf(tree.key(entry)).isOther);
    const poseLists = wraps.filter((entry) => tree.kind(entry) === Kind.List);
    for (const entry of wraps) {
      const { hintsAtPoses, time: isTime } = meaningOf(tree.key(entry));
      if (isTime) continue;
      const isHinted =
        hintsAtPoses || context.names !== undefined || (outer.certainty > 0 && map > 1 && outer.path === undefined);
      const path = poseLists.length > 1 || map === 1 ? undefined : context.path;
      this.visit(entry, { ...context, path, certainty: isHinted ? Certainty.Hinted : Certainty.Unlikely });
    }
  }

  /** Reads the value of a key such as `positions`. False where it held no record after all. */
  private visitPositions(
    node: Node,
    context: Context,
    ownNames: string[] | undefined,
    timeNode: Node | undefined,
  ): boolean {
    const { tree } = this;
    const before = this.found;
    const isStated = meaningOf(tree.key(node)).positions > GENERIC_POSITIONS || ownNames !== undefined;
    const inner = { ...context, certainty: isStated ? Certainty.Stated : Certainty.Generic };
    if (tree.kind(node) === Kind.List && (tree.firstChild(node) !== undefined || ownNames)) {
      this.visitList(
        node,
        inner,
        timeNode !== undefined && tree.kind(timeNode) === Kind.List ? tree.children(timeNode) : [],
      );
    } else if (tree.kind(node) !== Kind.Map && tree.key(node) === 'positions' && context.path !== undefined) {
      // A point of a trajectory that has lost its values.
      this.add(node, [], inner, context.names, true);
    }
    return this.found > before;
  }

  private add(node: Node, values: Node[], context: Context, names: string[] | undefined, areJointNames: boolean): void {
    this.found++;
    this.emit({
      node,
      values,
      names,
      areJointNames,
      time: context.time,
      path: context.path,
      certainty: context.certainty,
    });
  }

  private childrenOf(node: Node | undefined): Node[] {
    return node === undefined ? [] : this.tree.children(node);
  }

  /** The entry whose key ranks highest for a role. */
  private best(
    entries: Node[],
    role: 'positions' | 'names' | 'time',
    accepts: (node: Node) => boolean,
  ): Node | undefined {
    let best: Node | undefined;
    let highest = 0;
    for (const entry of entries) {
      const rank = meaningOf(this.tree.key(entry))[role];
      if (rank > highest && accepts(entry)) [best, highest] = [entry, rank];
    }
    return best;
  }

  private namesIn(entries: Node[]): string[] | undefined {
    const list = this.best(entries, 'names', (node) => this.textsOf(node) !== undefined);
    return list === undefined ? undefined : this.textsOf(list);
  }

  /** The items of a list of words. Equal lists in a row come back as the same array, so they are matched only once. */
  private textsOf(list: Node): string[] | undefined {
    const { tree } = this;
    const first = tree.kind(list) === Kind.List ? tree.firstChild(list) : undefined;
    if (first === undefined || tree.kind(first) !== Kind.Text) return undefined;
    const texts = tree
      .children(list)
      .map((item) => (tree.kind(item) === Kind.Text ? (tree.text(item) as string) : '0'));
    if (texts.some((text) => /^[-+]?(?:\.?\d[\d.e+-]*|\.?nan|null)$/i.test(text))) return undefined;
    const isSame = texts.length === this.lastNames.length && texts.every((text, i) => text === this.lastNames[i]);
    return isSame ? this.lastNames : (this.lastNames = texts);
  }

  private timeOf(node: Node): number {
    const { tree } = this;
    if (!Number.isNaN(tree.number(node))) return toSeconds(tree.number(node), meaningOf(tree.key(node)).timeScale);
    if (tree.kind(node) === Kind.Text) return parseClock(tree.text(node) as string);
    let seconds = NaN;
    for (const part of tree.kind(node) === Kind.Map ? tree.children(node) : []) {
      const scale = /^_?sec(?:ond)?s?$/i.test(tree.key(part)) ? 1 : /^_?n(?:ano)?s/i.test(tree.key(part)) ? 1e-9 : 0;
      if (scale) seconds = (seconds || 0) + scale * tree.number(part);
    }
    return seconds;
  }
}
