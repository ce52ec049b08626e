import type { Problem } from '../base/finding';
import type { Checkpoint } from '../base/progress';
import type { ReadingOptions } from '../base/readingOptions';
import { Refusal } from '../base/refusal';
import { plural } from '../base/text/format';
import { DEGREE, type AngleUnit } from '../base/units';
import { fromQuaternion, fromRotationVector } from '../geometry/rotation';
import { fromXyzRpy, scale, type Transform, type Vec3 } from '../geometry/transform';
import { placeChain } from '../kinematics/forward/jacobian';
import { homePose } from '../kinematics/homePose';
import type { Model } from '../kinematics/model';
import type { Binding } from './columns/binding';
import type { Draft } from './draft';
import { followPoses } from './followPoses';
import { WaypointSink } from './sink';
import type { Trajectory, Waypoints } from './trajectory';
import { applyScales, requirePlausible, resolveUnits, type UnitHints } from './units';

export interface Assembled {
  trajectory: Trajectory;
  problems: Problem[];
}

export interface AssemblyOptions extends ReadingOptions {
  /** A unit from a flag or a directive, which wins over the file's labels. */
  forcedUnit?: AngleUnit;
  wantsCells?: boolean;
  isAmongArms?: boolean;
}

/** Reads a draft's rows, and turns them into joint values in radians and metres. */
export async function assemble(
  draft: Draft,
  binding: Binding,
  model: Model,
  options: AssemblyOptions,
  checkpoint?: Checkpoint,
): Promise<Assembled> {
  const { joints } = model.chain;
  const sink = new WaypointSink(binding, options.wantsCells ? [] : undefined, options.isAmongArms);
  const { values, ...waypoints } = sink.finish(await draft.read(sink));
  const problems = [...sink.problems, ...sink.account.problems];
  if (options.motion === 'poses' || draft.arePoses) waypoints.joined.fill(0);
  if (options.motion === 'path' && problems.every(({ severity }) => severity === 'info')) waypoints.joined.fill(1, 1);
  if (waypoints.times) breakAtRestarts(waypoints.times, waypoints.joined);
  const hints = { forced: options.forcedUnit, labelled: binding.units, configured: options.unit };
  if (!binding.orientation) {
    const units = resolveUnits(joints, values, hints);
    applyScales(values, units.scales);
    requirePlausible(joints, values, units, binding.source.span);
    return {
      trajectory: { ...waypoints, ...units, kind: 'joint', q: values, jointCount: joints.length },
      problems,
    };
  }

  const { start } = options;
  if (start && start.length !== joints.length) {
    throw new Refusal(
      'joint-mismatch',
      `The start has ${plural(start.length, 'value')}, but the chain has ${plural(joints.length, 'joint')}.`,
    );
  }
  const units = poseUnits(binding, values, hints, waypoints);
  const held = placeChain(model.chain, start ?? homePose(model)).tool;
  const poseAt = (waypoint: number): Transform => {
    const width = binding.columns.length;
    const row = [...values.subarray(waypoint * width, (waypoint + 1) * width)];
    const { rotation } = orientationOf(binding, row.slice(3), units.scales[3]) ?? held;
    return { rotation, translation: scale(row.slice(0, 3) as Vec3, units.scales[0]) };
  };
  const { q, between, misses } = await followPoses(model, poseAt, waypoints.joined, start, checkpoint);
  const unreached = new Set(misses.filter(({ share }) => share === undefined).map(({ waypoint }) => waypoint));
  const trajectory: Trajectory = {
    ...waypoints,
    ...units,
    kind: 'cartesian',
    q,
    jointCount: joints.length,
    between,
    unreached,
    misses,
  };
  return { trajectory, problems };
}

/** Where the time restarts, another trajectory begins. A log's stamps may step back a little without that. */
function breakAtRestarts(times: Float64Array, joined: Uint8Array): void {
  for (let waypoint = 1; waypoint < times.length; waypoint++) {
    if (times[waypoint] < times[waypoint - 1] - 0.1) joined[waypoint] = 0;
  }
}

function orientationOf({ orientation }: Binding, parts: number[], angleScale: number): Transform | undefined {
  if (orientation === 'rpy') return fromXyzRpy([0, 0, 0], scale(parts as Vec3, angleScale));
  if (orientation === 'rotvec') return fromRotationVector(scale(parts as Vec3, angleScale));
  if (orientation === 'wxyz') return fromQuaternion([...parts.slice(1), parts[0]]);
  return orientation === 'xyzw' ? fromQuaternion(parts) : undefined;
}

/**
 * `scales` holds three factors to metres and then one to radians. No arm reaches 30 m, or works within 30 mm of its
 * base.
 */
function poseUnits(
  { columns }: Binding,
  values: Float64Array,
  hints: UnitHints,
  { count }: Waypoints,
): Pick<Trajectory, 'unit' | 'unitOrigin' | 'scales'> {
  const width = columns.length;
  let far = 0;
  let hasLargeAngle = false;
  for (let at = 0; at < values.length; at += width) {
    if (Math.hypot(values[at], values[at + 1], values[at + 2]) > 30) far++;
    if (width === 6 && values.subarray(at + 3, at + 6).some((angle) => Math.abs(angle) > 7)) hasLargeAngle = true;
  }
  const { forced, labelled, configured } = hints;
  const length = labelled[0] === 'mm' || (labelled[0] !== 'm' && 2 * far > count) ? 1e-3 : 1;
  const declared = forced ?? (labelled[3] === 'deg' || labelled[3] === 'rad' ? labelled[3] : undefined);
  const unit = declared ?? configured ?? (hasLargeAngle ? 'deg' : 'rad');
  return {
    unit,
    unitOrigin: declared || width !== 6 ? 'file' : configured ? 'settings' : 'assumed',
    scales: [length, length, length, unit === 'deg' ? DEGREE : 1],
  };
}
