import { mostly } from '../../base/arrays';
import { GENERIC_POSITIONS, meaningOf } from './keys';
import { Shapes } from './shapes';
import { Kind, type Node, type Tree } from './tree';

/** How sure its place in the file makes it that a record is a pose. Only a file's surest records are read. */
export const Certainty = { Unlikely: 0, ToolPose: 1, Hinted: 2, Generic: 3, Stated: 4 } as const;

/** A group of values that may be a waypoint. */
export interface PoseRecord {
  /** The list or map that holds the values, or whatever stands in its place. */
  node: Node;
  values: Node[];
  names?: string[];
  /** The names come from a list of joint names, not from keys or a header row. */
  areJointNames?: boolean;
  time?: Node;
  /** An entry that is named like its time, but holds none. */
  unreadTime?: Node;
  /** Consecutive records with the same number lie on one path. Undefined for a pose that stands alone. */
  path?: number;
  certainty: number;
  /** A list under a key of its own, which is a pose only if it has about the right length. */
  isLoose?: boolean;
  /** Each value comes from another list. */
  isScattered?: boolean;
  isOrderUnstated?: boolean;
}

interface Surroundings {
  names?: string[];
  time?: Node;
  unreadTime?: Node;
  path?: number;
  certainty: number;
}

/** Finds the records of a tree at any depth, in order, by structure and key names. */
export class RecordFinder {
  private readonly shapes: Shapes;
  private paths = 0;
  private found = 0;

  constructor(
    private readonly tree: Tree,
    private readonly emit: (record: PoseRecord) => void,
  ) {
    this.shapes = new Shapes(tree);
  }

  run(): void {
    const documents = this.tree.children(0);
    const context = { certainty: Certainty.Hinted };
    // Several documents, or lines of JSON, are a stream; a single one is just itself.
    if (documents.length === 1) this.visit(documents[0], context, true);
    else this.visitItems(documents, context);
  }

  private visit(node: Node, context: Surroundings, isTop = false): void {
    const kind = this.tree.kind(node);
    if (kind === Kind.Map) this.visitMap(node, context, isTop);
    else if (kind === Kind.List) this.visitList(node, context);
  }

  private visitList(list: Node, context: Surroundings, times: Node[] = []): void {
    const { tree, shapes } = this;
    const items = tree.children(list);
    if (items.length > 0 && !mostly(items, shapes.isScalar)) return this.visitItems(items, context, times);
    const isExpected = context.certainty >= Certainty.Generic || context.path !== undefined;
    if (!items.some((item) => tree.kind(item) === Kind.Number) && (!isExpected || shapes.textsOf(list))) return;
    // Beside a list of joint names, a list of as many numbers is a pose.
    const isNamed =
      context.certainty === Certainty.Hinted &&
      context.names !== undefined &&
      Math.abs(items.length - context.names.length) <= 1;
    if (items.length > 0 || context.certainty >= Certainty.Generic) {
      this.add(list, items, context, {
        names: context.names,
        areJointNames: true,
        isLoose: !isExpected,
        ...(isNamed && { certainty: Certainty.Stated }),
      });
    }
  }

  private visitItems(items: Node[], context: Surroundings, times: Node[] = []): void {
    const { tree, shapes } = this;
    const inner: Surroundings = { ...context, path: ++this.paths };
    const header = items.length > 1 ? shapes.textsOf(items[0]) : undefined;
    items.forEach((item, index) => {
      const before = this.found;
      if (index < times.length) inner.time = times[index];
      if (header && tree.kind(item) === Kind.List) {
        if (index > 0) this.add(item, tree.children(item), inner, { names: header });
      } else if (shapes.isScalar(item) && tree.kind(items[0]) === Kind.List)
        this.add(item, [], inner, { names: inner.names });
      else this.visit(item, inner);
      // A step that is no joint move, such as a linear one, takes the robot somewhere unknown.
      if (this.found === before) inner.path = ++this.paths;
    });
  }

  private visitMap(map: Node, outer: Surroundings, isTop = false): void {
    const { tree, shapes } = this;
    const entries = tree.children(map);
    const header = tree.get(map, 'header');
    const ownNames =
      shapes.namesIn(entries) ?? (header === undefined ? undefined : shapes.namesIn(tree.children(header)));
    const timeNode = shapes.best(entries, 'time', () => true) ?? tree.get(header, 'stamp');
    const time = timeNode === undefined ? NaN : shapes.timeOf(timeNode);
    const context: Surroundings = {
      ...outer,
      names: ownNames ?? outer.names,
      time: Number.isNaN(time) ? outer.time : timeNode,
      unreadTime: Number.isNaN(time) ? (timeNode ?? outer.unreadTime) : undefined,
    };
    const label = tree.get(map, 'name');
    if (label !== undefined && tree.kind(label) === Kind.Text && Number.isNaN(time)) context.path = undefined;

    const toolPose = shapes.toolPoseIn(entries);
    const positions = shapes.best(
      entries,
      'positions',
      (node) => tree.kind(node) !== Kind.Number && !shapes.textsOf(node),
    );
    const isJointKey =
      positions !== undefined &&
      (meaningOf(tree.key(positions)).positions > GENERIC_POSITIONS || ownNames !== undefined);
    if (toolPose && !isJointKey)
      return this.add(map, toolPose.values, context, { ...toolPose, certainty: Certainty.ToolPose });
    if (positions !== undefined && this.visitPositions(positions, context, isJointKey, timeNode)) return;
    if (this.visitByKeys(map, entries, context, false) || this.visitGoals(map, context)) return;

    const has = (key: string): boolean => tree.get(map, key) !== undefined;
    const isCommandOnly = (key: string): boolean =>
      /^(?:desired|reference|output)$/.test(key) && (has('actual') || has('feedback'));
    const inside = entries.filter(
      (entry) =>
        !shapes.isScalar(entry) &&
        entry !== timeNode &&
        !meaningOf(tree.key(entry)).isOther &&
        !isCommandOnly(tree.key(entry)),
    );
    // What a point of a path wraps stays on the path; several lists side by side are named poses.
    const path = inside.filter((entry) => tree.kind(entry) === Kind.List).length > 1 ? undefined : context.path;
    for (const entry of inside) {
      const isHinted =
        meaningOf(tree.key(entry)).hintsAtPoses ||
        context.names !== undefined ||
        (!isTop && outer.certainty > 0 && outer.path === undefined);
      this.visit(entry, { ...context, path, certainty: isHinted ? Certainty.Hinted : Certainty.Unlikely });
    }
  }

  /** Reads the value of a key such as `positions`. False where it held no record after all. */
  private visitPositions(node: Node, context: Surroundings, isJointKey: boolean, timeNode: Node | undefined): boolean {
    const { tree } = this;
    const before = this.found;
    const inner = { ...context, certainty: isJointKey ? Certainty.Stated : Certainty.Generic };
    const isPoint = tree.key(node) === 'positions' && context.path !== undefined;
    if (tree.kind(node) === Kind.Map) this.visitByKeys(node, tree.children(node), inner, isJointKey);
    else if (tree.kind(node) === Kind.List && (tree.firstChild(node) !== undefined || isPoint)) {
      this.visitList(
        node,
        inner,
        timeNode !== undefined && tree.kind(timeNode) === Kind.List ? tree.children(timeNode) : [],
      );
    } else if (isPoint) this.add(node, [], inner, { names: context.names, areJointNames: true });
    return this.found > before;
  }

  /** Reads a map whose keys are joints: each with one value, or with a list of the values of all waypoints. */
  private visitByKeys(map: Node, entries: Node[], context: Surroundings, areKeysJoints: boolean): boolean {
    const { tree, shapes } = this;
    const isJoint = (entry: Node): boolean =>
      meaningOf(tree.key(entry)).isJoint || context.names?.includes(tree.key(entry)) === true;
    const scalars = entries.filter(shapes.isScalar);
    const numbers = scalars.filter((entry) => !Number.isNaN(tree.number(entry)));
    const mayBeJoint = (entry: Node): boolean => isJoint(entry) || /\D\d$/.test(tree.key(entry));
    if (
      numbers.length > 0 &&
      (areKeysJoints ? scalars.length === entries.length : numbers.length > 1 && mostly(numbers, mayBeJoint))
    ) {
      // Gains and offsets are keyed by joint as well, so only the keys above tell that these are poses.
      const isPose = areKeysJoints || context.path !== undefined || context.certainty > Certainty.Unlikely;
      this.add(map, scalars, context, {
        names: shapes.keysOf(scalars),
        certainty: isPose ? Certainty.Stated : Certainty.Unlikely,
      });
      return true;
    }
    const lists = entries.filter(
      (entry) => tree.kind(entry) === Kind.List && tree.kind(tree.firstChild(entry) ?? entry) === Kind.Number,
    );
    if (
      lists.filter(isJoint).length < 2 ||
      !mostly(lists, (list) => isJoint(list) && !meaningOf(tree.key(list)).isPoseName)
    )
      return false;
    const [columns, names, path] = [lists.map((list) => tree.children(list)), shapes.keysOf(lists), ++this.paths];
    // Pairs are limits.
    if (columns[0].length <= 2 || columns.some((column) => column.length !== columns[0].length)) return false;
    columns[0].forEach((first, row) =>
      this.add(
        first,
        columns.map((column) => column[row]),
        context,
        { names, path, isScattered: true, certainty: Certainty.Stated },
      ),
    );
    return true;
  }

  /** Reads the goals of ros2_controllers' test publisher, in the order in which it sends them. */
  private visitGoals(map: Node, context: Surroundings): boolean {
    const list = this.tree.get(map, 'goal_names');
    const goals = (list === undefined ? undefined : this.shapes.textsOf(list))
      ?.slice(0, 1000)
      .flatMap((name) => this.tree.get(map, name) ?? []);
    if (goals?.length) this.visitItems(goals, { ...context, certainty: Certainty.Stated });
    return Boolean(goals?.length);
  }

  private add(
    node: Node,
    values: Node[],
    { time, unreadTime, path, certainty }: Surroundings,
    details: Partial<PoseRecord>,
  ): void {
    this.found++;
    this.emit({ node, values, time, unreadTime, path, certainty, ...details });
  }
}
