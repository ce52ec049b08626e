import type { Extent } from '../../base/finding';
import { formatFixed } from '../../base/text/format';
import { DEGREE } from '../../base/units';
import { turnBetween } from '../../geometry/rotation';
import { norm, subtract } from '../../geometry/transform';
import { placeChain } from '../../kinematics/forward/jacobian';
import { InverseSolver } from '../../kinematics/inverse/solver';
import { moved, Probe, unitAlong } from '../../kinematics/metrics/probe';
import type { Model } from '../../kinematics/model';
import { poseAt } from '../../motion/trajectory';
import { isWithin } from '../../robot/limits';
import type { Analysis } from '../../rules/rule';
import type { Change } from './change';

/** A little more than clear, so that rounding the new values cannot undo it. */
const CLEARANCE = 1.03;
/** A joint change beyond this, in radians, is another pose and no nudge. */
const FARTHEST = 1;
const SELF_MOTION = { step: 0.04, steps: 80 };
const MAX_WAYPOINTS = 20_000;

/**
 * Ways to clear a run, the least disturbing first: those that keep the tool's pose, then the smallest joint changes.
 */
export function* waysToMoveAway(analysis: Analysis, run: Extent): Generator<Change> {
  const { model, trajectory } = analysis;
  if (run.last - run.first > MAX_WAYPOINTS) return;
  const probe = new Probe(model);
  const at = (waypoint: number): number[] => [...poseAt(trajectory, waypoint)];
  const worst = at(run.waypoint);
  const isInRun = (waypoint: number): boolean => waypoint >= run.first && waypoint <= run.last;
  const clears = (poses: Map<number, number[]>): boolean =>
    [...poses].every(([waypoint, q]) => !isInRun(waypoint) || probe.clearance(q) > 1);

  for (const arc of model.chain.joints.length > model.rank ? selfMotions(probe, worst).slice(0, 3) : []) {
    for (const width of [1, 3]) {
      const poses = new Map<number, number[]>();
      for (const [waypoint, weight] of blendWeights(
        analysis,
        run,
        width * distance(worst, arc[arc.length - 1]),
        true,
      )) {
        const along = arc[Math.round(weight * (arc.length - 1))];
        const shifted = at(waypoint).map((value, joint) => value + along[joint] - worst[joint]);
        const { q, isReached } = InverseSolver.of(model).approach(placeChain(model.chain, at(waypoint)).tool, shifted);
        poses.set(waypoint, isReached ? q : at(waypoint));
      }
      if (clears(poses)) yield { title: 'Move away from the singularity (keeps the tool pose)', poses };
    }
  }

  for (const { direction, length } of waysOut(probe, worst)) {
    for (const width of [3, 10]) {
      const poses = new Map<number, number[]>();
      for (const [waypoint, weight] of blendWeights(analysis, run, width * length, false)) {
        const blended = moved(at(waypoint), direction, weight * length);
        poses.set(
          waypoint,
          isInRun(waypoint)
            ? moved(blended, direction, probe.distanceToClear(blended, direction, CLEARANCE, FARTHEST) ?? 0)
            : blended,
        );
      }
      if (clears(poses))
        yield {
          title: `Move away from the singularity (${costOf(
            model,
            [...poses].map(([waypoint, q]) => [at(waypoint), q]),
          )})`,
          poses,
        };
    }
  }
}

function distance(a: readonly number[], b: readonly number[]): number {
  return Math.hypot(...a.map((value, joint) => value - b[joint]));
}

function normalized(vector: readonly number[]): number[] {
  const length = Math.hypot(...vector) || 1;
  return vector.map((part) => part / length);
}

function isInside({ chain }: Model, q: readonly number[], start: readonly number[]): boolean {
  return chain.joints.every((joint, j) => q[j] === start[j] || isWithin(joint, q[j]));
}

/**
 * Straight ways out for one pose, shortest first: up the gradient, on either side of the singularity, and by each joint
 * alone.
 */
function waysOut(probe: Probe, q: number[]): { direction: number[]; length: number }[] {
  const single = q.flatMap((_, joint) => [1, -1].map((sign) => unitAlong(q.length, joint, sign)));
  const ways = single.flatMap((direction) => ({
    direction,
    length: probe.distanceToClear(q, direction, CLEARANCE, FARTHEST) ?? Infinity,
  }));
  // The shortest way meets the threshold's surface at right angles, so each is turned toward the gradient where it
  // arrives.
  const seeds = [
    normalized(probe.ascent(q)),
    ...ways
      .toSorted((a, b) => a.length - b.length)
      .slice(0, 3)
      .map(({ direction }) => direction),
  ];
  for (let direction of seeds) {
    let best = { direction, length: Infinity };
    for (let round = 0; round < 6; round++) {
      const length = probe.distanceToClear(q, direction, CLEARANCE, FARTHEST);
      if (length !== undefined && length < best.length) best = { direction, length };
      const normal = normalized(probe.ascent(moved(q, direction, length ?? 0.15)));
      direction = normalized(moved(direction, normal, 1.5).map((part) => (Math.abs(part) < 0.02 ? 0 : part)));
    }
    ways.push(best);
  }
  const usable = ways.filter(
    ({ direction, length }) => length < Infinity && isInside(probe.model, moved(q, direction, length), q),
  );
  // One joint alone is the plainer edit, so it wins where it is about as short.
  const costOfWay = ({ direction, length }: (typeof ways)[number]): number =>
    length * (single.includes(direction) ? 0.98 : 1);
  const sorted = usable.sort((a, b) => costOfWay(a) - costOfWay(b));
  return sorted
    .filter((way, index) => sorted.findIndex((other) => distance(other.direction, way.direction) < 0.1) === index)
    .slice(0, 6);
}

/** Arcs along which a redundant arm keeps its tool pose and gets clear, shortest first. */
function selfMotions(probe: Probe, start: number[]): number[][][] {
  const { model } = probe;
  const target = placeChain(model.chain, start).tool;
  const directions = start
    .slice(0, 10)
    .flatMap((_, joint) => [1, -1].map((sign) => unitAlong(start.length, joint, sign)));
  const arcs = [normalized(probe.ascent(start)), ...directions].flatMap((direction) => {
    const arc = [start];
    while (arc.length < SELF_MOTION.steps) {
      const here = arc[arc.length - 1];
      const { q, isReached } = InverseSolver.of(model).approach(target, moved(here, direction, SELF_MOTION.step));
      if (!isReached || distance(q, here) < 0.1 * SELF_MOTION.step || !isInside(model, q, start)) break;
      arc.push(q);
      if (probe.clearance(q) > CLEARANCE) return [arc];
      direction = normalized(moved(q, here, -1));
    }
    return [];
  });
  const sorted = arcs.sort((a, b) => distance(start, a[a.length - 1]) - distance(start, b[b.length - 1]));
  return sorted.filter(
    (arc, index) =>
      sorted.findIndex((other) => distance(other[other.length - 1], arc[arc.length - 1]) < 0.15) === index,
  );
}

/**
 * How much of a change each waypoint gets: all at the worst, fading by a cosine to none at `fade` beyond the run's
 * ends. Distances are in joint space, so sparse neighbours are left alone. With `isFlat`, the whole run gets all of it.
 */
function blendWeights(
  { trajectory }: Analysis,
  { first, last, waypoint: worst }: Extent,
  fade: number,
  isFlat: boolean,
): Map<number, number> {
  const weights = new Map([[worst, 1]]);
  for (const [step, end] of [
    [-1, first],
    [1, last],
  ]) {
    const travelled = [0];
    const isPast = (): boolean =>
      travelled[travelled.length - 1] >= (travelled[Math.abs(end - worst)] ?? Infinity) + fade;
    for (
      let next = worst + step;
      trajectory.joined[Math.max(next, next - step)] && !isPast() && travelled.length < MAX_WAYPOINTS;
      next += step
    ) {
      travelled.push(
        travelled[travelled.length - 1] + distance([...poseAt(trajectory, next)], [...poseAt(trajectory, next - step)]),
      );
    }
    const inRun = travelled[Math.abs(end - worst)] ?? 0;
    travelled.forEach((length, count) => {
      const share = isFlat ? Math.max(0, length - inRun) / fade : length / (inRun + fade);
      if (share < 1) weights.set(worst + step * count, (1 + Math.cos(Math.PI * share)) / 2);
    });
  }
  return weights;
}

function costOf({ chain }: Model, pairs: number[][][]): string {
  const tools = pairs.map((pair) => pair.map((q) => placeChain(chain, q).tool));
  const shift = tools.reduce(
    (most, [before, after]) => Math.max(most, norm(subtract(after.translation, before.translation))),
    0,
  );
  const turn = tools.reduce((most, [before, after]) => Math.max(most, norm(turnBetween(before, after))), 0);
  return `moves the tool ${formatFixed(1000 * shift, 1)} mm, ${formatFixed(turn / DEGREE, 1)}°`;
}
