import { Refusal } from '../../finding';
import { plural } from '../../text/format';
import { lineSpanAt, lineStartsOf, type Span } from '../../text/lines';
import { commentDirectives, SAMPLE_ROWS, type Columns, type Directive, type Draft } from '../draft';
import { angleUnitIn } from '../labels';
import { HEAD_LENGTH } from '../openText';
import { isUsableValue, type WaypointSink } from '../sink';
import { mostCommon } from '../table/layout';
import { toSeconds } from '../time';
import { Certainty, RecordFinder, type PoseRecord } from './records';
import { Shapes } from './shapes';
import { Kind, type Node, type Tree } from './tree';

const MAX_NAMES = 2000;

/** Opens JSON or YAML that has been parsed. Its records are found twice, so that they never all sit in memory. */
export function openTree(tree: Tree, text: string): Draft {
  const { certainty, first, names } = survey(tree);
  if (first.length === 0) {
    const [fault] = tree.faults;
    throw new Refusal('not-a-trajectory', fault?.message ?? 'The file has no lists of joint values.', fault?.span);
  }
  const labels = names.size > 0 ? [...names] : undefined;
  const width =
    labels?.length ??
    mostCommon(
      first.map(({ values }) => values.length),
      (length) => length,
    );
  const sample = first
    .filter((record) => record.values.length === (record.names?.length ?? width))
    .map(({ values, names: own }) => {
      const nodes = labels && own ? labels.map((label) => values[own.indexOf(label)] as Node | undefined) : values;
      return nodes.map((node) => (node === undefined ? NaN : tree.number(node)));
    });
  const { start, end } = tree.span(first[0].node);
  const span = { start, end: Math.min(end, lineSpanAt(text, start).end) };
  const columns: Columns = {
    width,
    labels,
    areJointNames: labels && first.some((record) => record.areJointNames),
    sample,
    span,
    isOrderUnstated: first[0].isOrderUnstated,
    unit: angleUnitIn(tree.key(first[0].node)),
  };

  const directives = [...commentDirectives(text.slice(0, HEAD_LENGTH)), ...keyDirectives(tree)];
  return {
    columns,
    directives,
    isUnlikely: certainty === Certainty.Unlikely,
    read(sink) {
      const reader = new RecordReader(tree, columns, sink);
      new RecordFinder(tree, (record) => record.certainty === certainty && reader.take(record)).run();
      for (const { span: place, message } of tree.faults) sink.report(place, message);
      return Promise.resolve(lineStartsOf(text));
    },
  };
}

/** The first of the surest records, and every name that such records use. */
function survey(tree: Tree): { certainty: number; first: PoseRecord[]; names: Set<string> } {
  let found = { certainty: -1, first: [] as PoseRecord[], names: new Set<string>() };
  let lastNames: string[] | undefined;
  new RecordFinder(tree, (record) => {
    if (record.certainty < found.certainty) return;
    if (record.certainty > found.certainty) {
      found = { certainty: record.certainty, first: [], names: new Set() };
      lastNames = undefined;
    }
    if (found.first.length < SAMPLE_ROWS) found.first.push(record);
    if (record.names !== lastNames && found.names.size < MAX_NAMES)
      record.names?.forEach((name) => found.names.add(name));
    lastNames = record.names;
  }).run();
  return found;
}

/** The texts and short lists at the top of the first document, or in its header. */
function keyDirectives(tree: Tree): Directive[] {
  const document = tree.firstChild(0) as Node;
  const maps = [tree.get(document, 'header'), document].filter(
    (map) => map !== undefined && tree.kind(map) === Kind.Map,
  );
  return (maps as Node[])
    .flatMap((map) => tree.children(map).slice(0, 200))
    .flatMap((entry) => {
      const key = tree.key(entry);
      const isList = /^(?:tool.?offset|start|joint.?columns)$/i.test(key) && tree.kind(entry) === Kind.List;
      const value = isList
        ? tree
            .children(entry)
            .map((item) => tree.text(item))
            .join(',')
        : tree.text(entry);
      return value === undefined ? [] : { key, value, span: tree.span(entry), isComment: false };
    });
}

/** Turns records into waypoints. Each record may list its joints in an order of its own. */
class RecordReader {
  private readonly shapes: Shapes;
  private path?: number;
  private names?: string[];
  /** Where each of the binding's values is among the current record's, or -1. */
  private places: number[];

  constructor(
    private readonly tree: Tree,
    private readonly columns: Columns,
    private readonly sink: WaypointSink,
  ) {
    this.places = sink.binding.columns;
    this.shapes = new Shapes(tree);
  }

  take(record: PoseRecord): void {
    const { tree, sink, columns, shapes } = this;
    const { values, names } = record;
    if (names !== this.names) {
      const { labels } = columns;
      this.names = names;
      this.places = sink.binding.columns.map((column) => (names && labels ? names.indexOf(labels[column]) : column));
    }
    const { places } = this;
    const expected = names?.length ?? columns.width;
    // The state of another device, such as a gripper; or some other list of numbers beside named poses.
    if (places.every((place) => place < 0)) return;
    if (record.isLoose && Math.abs(values.length - expected) > 1) return;

    if (record.path === undefined || record.path !== this.path) sink.breakPath();
    this.path = record.path;
    const whole = tree.span(record.node);
    if (values.length !== expected) {
      if (tree.faults.some(({ span }) => span.start >= whole.start && span.start <= whole.end)) return sink.breakPath();
      const others = names ? `there are ${plural(expected, 'name')}` : `the others have ${expected}`;
      return sink.reject(
        whole,
        `This waypoint has ${plural(values.length, 'value')}, but ${others}. It was not checked.`,
      );
    }
    if (places.includes(-1)) return sink.rejectIncomplete(whole, places);

    const span: Span = { start: Infinity, end: 0 };
    for (let index = 0; index < places.length; index++) {
      const node = values[places[index]];
      const value = (sink.row[index] = tree.number(node));
      const { start, end } = tree.span(node);
      if (!isUsableValue(value)) return sink.rejectValue({ start, end }, index, tree.text(node) ?? '[…]', value);
      span.start = Math.min(span.start, start);
      span.end = Math.max(span.end, end);
    }
    // Where each joint has a list of its own, the values lie far apart, and the first stands for them.
    if (record.isScattered) Object.assign(span, tree.span(values[places[0]]));
    const { time } = sink.binding;
    const timeNode =
      time &&
      (values[names && columns.labels ? names.indexOf(columns.labels[time.column]) : time.column] as Node | undefined);
    const ownTime = timeNode === undefined ? NaN : toSeconds(tree.number(timeNode), time?.scale);
    const source = Number.isNaN(ownTime) ? record.time : timeNode;
    if (sink.cells) {
      const parts = source === undefined ? [] : shapes.isScalar(source) ? [source] : shapes.stampParts(source);
      const timeCells = parts.includes(undefined) ? [] : parts.map((part) => tree.span(part as Node));
      sink.cells.push({ values: places.map((place) => tree.span(values[place])), time: timeCells });
    }
    sink.add(Number.isNaN(ownTime) && source !== undefined ? shapes.timeOf(source) : ownTime, span.start, span.end);
  }
}
