import { plural } from '../../base/text/format';
import type { Span } from '../../base/text/lines';
import type { Columns } from '../../motion/draft';
import { isUsableValue, type WaypointSink } from '../../motion/sink';
import { toSeconds } from '../../motion/time';
import type { PoseRecord } from './records';
import { Shapes } from './shapes';
import { Kind, type Node, type Tree } from './tree';

/** Turns records into waypoints. Each record may list its joints in an order of its own. */
export class RecordReader {
  private readonly shapes: Shapes;
  private path?: number;
  private names?: string[];
  /** Where each of the binding's values is among the current record's, or -1. */
  private places: number[];
  /** The keys under which a time has been read. Any other, such as "time_zone", may hold what it likes. */
  private readonly timeKeys = new Set<string>();
  private readonly unreadTimes = new Set<Node>();

  constructor(
    private readonly tree: Tree,
    private readonly columns: Columns,
    private readonly sink: WaypointSink,
  ) {
    this.places = sink.binding.columns;
    this.shapes = new Shapes(tree);
  }

  take(record: PoseRecord): void {
    const { tree, sink, columns } = this;
    const { values, names } = record;
    if (names !== this.names) {
      this.names = names;
      this.places = sink.binding.columns.map((column) => this.placeOf(column));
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
    const { time, source } = this.timeOf(record);
    sink.cells?.push({ values: places.map((place) => tree.span(values[place])), time: this.cellsOfTime(source) });
    sink.add(time, span.start, span.end);
  }

  /** Reports the times that could not be read, once it is known which keys hold times. */
  finish(): void {
    const { tree } = this;
    for (const node of this.unreadTimes) {
      const written = tree.text(node) ?? '{…}';
      const isAbsent = /^(?:null|none|~|)$/i.test(written);
      if (this.timeKeys.has(tree.key(node)) && !isAbsent) this.sink.reportTime(tree.span(node), written);
    }
  }

  /** Where one of the file's columns is among the current record's values, or -1. */
  private placeOf(column: number): number {
    const { labels } = this.columns;
    return this.names && labels ? this.names.indexOf(labels[column]) : column;
  }

  /** A time among the record's own values comes before one beside them. */
  private timeOf({ values, time: beside, unreadTime }: PoseRecord): { time: number; source?: Node } {
    const { tree, timeKeys } = this;
    const column = this.sink.binding.time;
    const own = column && (values[this.placeOf(column.column)] as Node | undefined);
    const ownTime = own === undefined ? NaN : toSeconds(tree.number(own), column?.scale);
    if (own !== undefined && !Number.isNaN(ownTime)) {
      timeKeys.add(tree.key(own));
      return { time: ownTime, source: own };
    }
    const unread = unreadTime ?? (beside === undefined ? own : undefined);
    if (unread !== undefined && tree.kind(unread) !== Kind.List) this.unreadTimes.add(unread);
    // A point whose own time is damaged must not take the stamp of the message around it.
    if (beside === undefined || (unread !== undefined && timeKeys.has(tree.key(unread)))) return { time: NaN };
    timeKeys.add(tree.key(beside));
    return { time: this.shapes.timeOf(beside), source: beside };
  }

  private cellsOfTime(source: Node | undefined): Span[] {
    const { tree, shapes } = this;
    const parts = source === undefined ? [] : shapes.isScalar(source) ? [source] : shapes.stampParts(source);
    return parts.includes(undefined) ? [] : parts.map((part) => tree.span(part as Node));
  }
}
