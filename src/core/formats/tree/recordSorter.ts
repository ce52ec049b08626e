import type { Choice, ReadingOptions } from '../../base/readingOptions';
import { attempt, Refusal } from '../../base/refusal';
import { counted, formatCount, plural, quote } from '../../base/text/format';
import { wordsOf } from '../../base/text/words';
import { DEGREE, type AngleUnit } from '../../base/units';
import { bindLabelled } from '../../motion/columns/bindLabelled';
import type { Columns } from '../../motion/columns/columns';
import { namesOtherSide, parseLabel } from '../../motion/columns/labels';
import { isWithinLimits, looksLikeToolPose, mayBeToolPosition, pickColumns, scalesFor } from '../../motion/evidence';
import type { WaypointSink } from '../../motion/sink';
import type { Chain } from '../../robot/chain';
import { Certainty } from './keys';
import type { PoseRecord } from './record';
import { Kind, type Tree } from './tree';

/**
 * Decides for each record whether it is a waypoint of the chain, and where its values are. Whatever is not one is known
 * to be something else, or goes into the account.
 */
export class RecordSorter {
  private readonly source: Columns;
  private readonly chain: Chain;
  private readonly count: number;
  /** How the values of the likeliest records scale, by which other lists are judged. */
  private readonly scales: number[];
  private lastNamed?: { names: string[]; places: number[] | undefined };

  constructor(
    private readonly tree: Tree,
    private readonly sink: WaypointSink,
    private readonly options: ReadingOptions,
  ) {
    const { source, chain, columns, orientation, units } = sink.binding;
    [this.source, this.chain, this.count] = [source, chain, chain.joints.length];
    const rows = orientation ? [] : pickColumns(source.sample, columns);
    this.scales = scalesFor(chain, rows, { labelled: orientation ? [] : units, configured: options.unit });
  }

  /** For each of the binding's values, its place among the record's, or -1. Undefined for a record that is not read. */
  placesOf(record: PoseRecord): number[] | undefined {
    const { source } = this;
    if (record.isCut) return this.reportCut(record);
    if (record.certainty === Certainty.ToolPose && source.certainty !== Certainty.ToolPose)
      return this.leaveToolPose(record);
    const places = record.names ? this.placeByName(record, record.names) : this.placeByOrder(record);
    if (!places) return undefined;
    if (record.aside) return this.leaveOut(record, record.aside);
    if (this.options.jointKey !== undefined) return record.isChosen ? places : this.leaveOtherKey(record);
    if (source.armKeys && namesOtherSide(wordsOf(record.key), this.sink.binding.names))
      return this.leaveOtherKey(record);
    if (record.unit && record.unit !== (source.unit ?? this.unit)) return this.reportOtherUnit(record);
    const isLikeliest = record.certainty === source.certainty && !record.mayBeOther && !record.isBeside;
    const isStated = record.certainty >= Certainty.Generic && record.isHinted && !record.saysPose && !record.isBeside;
    return isStated && !record.mayBeOther ? places : this.weigh(record, places, isLikeliest);
  }

  private get unit(): AngleUnit {
    return this.scales.includes(DEGREE) ? 'deg' : 'rad';
  }

  /** Nothing states that these are joint values, so the robot has a say. */
  private weigh(record: PoseRecord, places: number[], isLikeliest: boolean): number[] | undefined {
    const { chain, source, sink } = this;
    if (sink.binding.orientation) return isLikeliest ? places : undefined;
    const row = places.map((place) => this.tree.number(record.values[place]));
    const isAlone = isLikeliest && record.key === source.key;
    const isBesideJoints = !isLikeliest || source.certainty === Certainty.Stated;
    if (
      record.saysPose &&
      isBesideJoints &&
      !isAlone &&
      row.length >= 6 &&
      mayBeToolPosition(chain, row) &&
      !source.labels
    )
      return this.leaveToolPose(record);
    if (record.saysPose && !isAlone && looksLikeToolPose(chain, row)) return this.reportDoubt(record);
    const isTrusted = record.isHinted || record.certainty <= Certainty.Hinted || record.path !== undefined || isAlone;
    if (isLikeliest && isTrusted) return places;

    const isPlausible = isWithinLimits(chain, row, this.scales);
    if (record.isBeside && (record.time !== undefined || record.saysPose))
      return isPlausible ? this.leaveOut(record, 'list') : undefined;
    // Gains and bounds are never negative, and six values under an unknown key may be a place and three angles.
    const isPoseLike =
      row.some((value) => value <= 0) && (record.names !== undefined || !mayBeToolPosition(chain, row));
    if (isPlausible && (record.isHinted || isPoseLike) && !record.mayBeOther && !record.isBeside) return places;
    return isPlausible || record.isHinted || !row.every(Number.isFinite) ? this.reportDoubt(record) : undefined;
  }

  private placeByName(record: PoseRecord, names: string[]): number[] | undefined {
    const { source, sink, chain } = this;
    if (this.lastNamed?.names !== names) this.lastNamed = { names, places: this.matchNames(record, names) };
    const { places } = this.lastNamed;
    if (places) return places;
    // The rest are the states of other devices, such as a gripper.
    const isKnown = names.every((name) => chain.otherJoints.includes(name) || source.labels?.includes(name));
    if (names.length < this.count || isKnown || record.certainty === Certainty.ToolPose) return undefined;
    if (record.areJointNames) return sink.isAmongArms ? undefined : this.leaveOut(record, 'pose of other joints');
    return record.certainty === Certainty.Stated && !record.aside ? this.reportDoubt(record) : undefined;
  }

  private matchNames(record: PoseRecord, names: string[]): number[] | undefined {
    const { labels = [], span } = this.source;
    const { columns, orientation } = this.sink.binding;
    const places = columns.map((column) => names.indexOf(labels[column]));
    if (places.some((place) => place >= 0)) return places;
    if (orientation || names.every((name) => labels.includes(name))) return undefined;
    const sample = [record.values.map((node) => this.tree.number(node))];
    const own = attempt(() =>
      bindLabelled({ width: names.length, labels: names, areJointNames: true, sample, span }, names, this.chain),
    );
    return own instanceof Refusal || own.orientation ? undefined : own.columns;
  }

  private placeByOrder(record: PoseRecord): number[] | undefined {
    const { source, sink, count } = this;
    const { columns, orientation } = sink.binding;
    const { length } = record.values;
    const isSameSeries =
      record.key === source.key || (!source.labels && record.certainty === source.certainty && record.isLoose === true);
    const mayShareLayout = !orientation || record.certainty === source.certainty;
    if (length === source.width && mayShareLayout && (!source.labels || record.key === source.key)) return columns;
    // Names that come in the chain's order leave only one way to read a list that has none.
    const isInOrder = !orientation && columns.every((column, j) => column === j + (source.labels ? columns[0] : 0));
    if (length === count && isInOrder && (record.key !== source.key || source.labels)) return columns.map((_, j) => j);

    const isDamaged = isSameSeries && (!record.isLoose || Math.abs(length - source.width) <= 1);
    if (isDamaged && !record.aside && !record.mayBeOther) return columns;
    if (length < count - 1 || record.aside || (record.isBeside && record.time !== undefined)) return undefined;
    if (record.saysTool || (record.saysPose && length === 7 && this.endsInQuaternion(record)))
      return this.leaveToolPose(record);
    const row = record.values.map((node) => this.tree.number(node));
    const isPlausible =
      length <= count + 2 && [0, 1].some((start) => isWithinLimits(this.chain, row.slice(start), this.scales));
    const isHinted = record.certainty >= Certainty.Generic || (record.isHinted && length <= 4 * count + 1);
    // A prompt or a notice parts the lines after it from their parent.
    const parents = [parentOf(source.key ?? ''), parentOf(record.key)];
    const isNeighbour = parents[0] === parents[1] || parents.includes('');
    const isDamagedNeighbour = length === count - 1 && isNeighbour && !record.isBeside;
    return isPlausible || isHinted || isDamagedNeighbour ? this.reportDoubt(record) : undefined;
  }

  private endsInQuaternion({ values }: PoseRecord): boolean {
    return Math.abs(Math.hypot(...values.slice(-4).map((node) => this.tree.number(node))) - 1) < 0.01;
  }

  private reportCut(record: PoseRecord): undefined {
    if (record.aside || (record.certainty === Certainty.Unlikely && this.source.certainty !== Certainty.Unlikely))
      return;
    const advice = 'Record it again with "ros2 topic echo --full-length", or save the array instead of printing it.';
    this.sink.account.missed(
      'cut',
      this.tree.span(record.node),
      (count) =>
        `${counted(count, 'list')} cut short with "...", and the waypoints that are missing were not checked. ${advice}`,
    );
    this.sink.breakPath();
  }

  private reportDoubt(record: PoseRecord): undefined {
    if (this.options.jointKey !== undefined && !record.isChosen) return this.leaveOtherKey(record);
    const { key, values } = record;
    const wording = (count: number): string =>
      `${counted(count, 'list', under(key))} not checked, although ${plural(values.length, 'value')} there could be a waypoint.`;
    this.sink.account.missed(key, this.tree.span(record.node), wording, this.choicesFor(key));
    return this.interrupt(record);
  }

  private reportOtherUnit(record: PoseRecord): undefined {
    const { key, unit } = record;
    // One pose in both units.
    const stem = (path = ''): string => parseLabel(path).words.join();
    if (stem(key) === stem(this.source.key)) return this.leaveOut(record, 'list');
    const wording = (count: number): string =>
      `${counted(count, 'list', under(key))} not checked: the key says ${unit}, and the rest was read as ${this.unit}.`;
    this.sink.account.missed(key, this.tree.span(record.node), wording, this.choicesFor(key));
    return this.interrupt(record);
  }

  private leaveToolPose(record: PoseRecord): undefined {
    if (record.isBeside && record.path !== undefined) return undefined;
    // A key such as "tool_change" may name joint values all the same.
    const row = record.values.map((node) => this.tree.number(node));
    const mayBeJoints = row.length === this.count && this.tree.kind(record.node) === Kind.List && !record.isBeside;
    if (mayBeJoints && isWithinLimits(this.chain, row, this.scales) && !mayBeToolPosition(this.chain, row))
      return this.reportDoubt(record);
    this.sink.account.toolPose(this.tree.span(record.node));
    return this.interrupt(record);
  }

  private leaveOtherKey(record: PoseRecord): undefined {
    const isOtherArm = this.sink.isAmongArms && record.certainty === this.source.certainty;
    return isOtherArm || record.certainty < Certainty.Hinted ? undefined : this.leaveOut(record, 'list');
  }

  private leaveOut({ key, node }: PoseRecord, what: string): undefined {
    const wording = (count: number): string =>
      `The ${what} ${under(key)} was left out${count > 1 ? `, ${formatCount(count)} times` : ''}.`;
    this.sink.account.leftOut(key, this.tree.span(node), wording, this.choicesFor(key));
  }

  /** A step that was not read takes the robot somewhere unknown. */
  private interrupt({ isBeside }: PoseRecord): undefined {
    if (!isBeside) this.sink.breakPath();
  }

  private choicesFor(key: string): Choice[] {
    return key && key !== this.source.key
      ? [{ title: `Read ${key} as the joints instead`, options: { jointKey: key } }]
      : [];
  }
}

const parentOf = (key: string): string => key.slice(0, key.lastIndexOf('.') + 1);

function under(key: string): string {
  return key ? `under ${quote(key.length > 39 ? `…${key.slice(-38)}` : key)}` : 'with no key';
}
