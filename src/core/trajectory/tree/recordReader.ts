import { plural } from '../../text/format';
import type { Span } from '../../text/lines';
import type { Columns } from '../draft';
import { isUsableValue, type WaypointSink } from '../sink';
import { toSeconds } from '../time';
import type { PoseRecord } from './records';
import { Shapes } from './shapes';
import type { Node, Tree } from './tree';

/** Turns records into waypoints. Each record may list its joints in an order of its own. */
export class RecordReader {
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
