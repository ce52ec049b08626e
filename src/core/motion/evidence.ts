// What the robot can tell about numbers whose meaning a file leaves open. Rows are as written, in any unit.
import { norm } from '../geometry/transform';
import { placeChain } from '../kinematics/forward/jacobian';
import type { Chain } from '../robot/chain';
import { isWithin } from '../robot/limits';
import { resolveUnits, type UnitHints } from './units';

/** Logged and rounded values pass a limit by a little, in radians or metres. */
const LIMIT_SLACK = 0.05;

type Rows = readonly (readonly number[])[];

/** The given columns of those rows that have a number in each. */
export function pickColumns(rows: Rows, columns: readonly number[]): number[][] {
  return rows.map((row) => columns.map((column) => row[column])).filter((row) => row.every(Number.isFinite));
}

/** For each joint, what one unit of these rows would be in radians or metres. */
export function scalesFor({ joints }: Chain, rows: Rows, hints: Partial<UnitHints> = {}): number[] {
  return resolveUnits(joints, rows.flat(), { labelled: [], ...hints }).scales;
}

export function isWithinLimits({ joints }: Chain, row: readonly number[], scales: readonly number[]): boolean {
  return joints.every((joint, j) => {
    const value = row[j] * scales[j];
    return isWithin(joint, value, LIMIT_SLACK) && Math.abs(value) <= 20;
  });
}

/** Whether nearly all rows lie within the limits. */
export function fitLimits(chain: Chain, rows: Rows, scales = scalesFor(chain, rows)): boolean {
  return rows.length > 0 && rows.filter((row) => isWithinLimits(chain, row, scales)).length >= 0.8 * rows.length;
}

/** Whether all rows lie within the ranges of the robot's first fingers. */
export function fitFingers({ fingers }: Chain, rows: Rows): boolean {
  const fits = (value: number, index: number): boolean => {
    const finger = fingers.at(index);
    // The ranges of mimic joints are often left out, or have the other sign.
    const range = finger && Number.isFinite(finger.upper - finger.lower) ? finger : fingers.at(0);
    return (
      finger !== undefined &&
      range !== undefined &&
      [value, -value].slice(0, index + 1).some((own) => isWithin(range, own, 0.05 * (range.upper - range.lower)))
    );
  };
  return rows.length > 0 && rows.every((row) => row.every(fits));
}

/** Whether most steps between the rows, at these times, are within a few times the joints' speed limits. */
export function fitSpeeds(chain: Chain, rows: Rows, seconds: readonly number[]): boolean {
  const scales = scalesFor(chain, rows);
  const isTooFast = (row: readonly number[], step: number): boolean =>
    chain.joints.some(
      ({ velocity }, j) =>
        Math.abs(row[j] - rows[step][j]) * scales[j] > 3 * Math.min(velocity, 10) * (seconds[step + 1] - seconds[step]),
    );
  return 2 * rows.slice(1).filter(isTooFast).length <= rows.length - 1;
}

/** Whether the first three values could be a place that the tool works at, in metres or millimetres. */
export function mayBeToolPosition({ steps, tool }: Chain, [x, y, z]: readonly number[]): boolean {
  const links = [...steps.map(({ origin }) => origin), tool];
  const length = links.reduce((sum, { translation }) => sum + norm(translation), 0);
  const distance = Math.hypot(x, y, z) / length;
  return [distance, distance / 1000].some((share) => share > 0.15 && share < 1);
}

/**
 * Whether six values look more like x, y, z and three angles than like joints: a place within reach, and about half a
 * turn, since tools mostly point down.
 */
export function looksLikeToolPose(chain: Chain, row: readonly number[]): boolean {
  if (row.length !== 6 || !mayBeToolPosition(chain, row)) return false;
  const [place, angles] = [row.slice(0, 3), row.slice(3)];
  const isInMetres = Math.hypot(...place) < 10;
  const isInDegrees = angles.some((angle) => Math.abs(angle) > 7);
  // No list of joints changes its unit half way.
  if (isInMetres && isInDegrees) return place.every(Boolean);
  const halfTurn = isInDegrees ? 180 : Math.PI;
  const isHalfTurn = (angle: number): boolean => Math.abs(Math.abs(angle) / halfTurn - 1) < 0.1;
  const pointsDown = isHalfTurn(Math.hypot(angles[0], angles[1])) || isHalfTurn(angles[0]);
  return pointsDown && (isInMetres ? place[2] > -0.3 : place.some((value) => Math.abs(value) > 200));
}

/** Whether `rates` rise and fall with the steps of `rows`, as their velocities would, in every joint that moves much. */
export function areRatesOf(rows: Rows, rates: Rows): boolean {
  // Over several rows, since a single step of a log is mostly rounding.
  const gap = rows.length > 40 ? 8 : 2;
  const joints = rows[0].map((_, j) => {
    const steps = rows.slice(gap).map((row, index) => row[j] - rows[index][j]);
    const own = steps.map((_step, index) => rates[index + gap / 2][j]);
    const product = steps.reduce((sum, step, index) => sum + step * own[index], 0);
    return { travel: Math.hypot(...steps), likeness: product / (Math.hypot(...steps) * Math.hypot(...own)) };
  });
  const farthest = Math.max(...joints.map(({ travel }) => travel));
  const moving = joints.filter(({ travel }) => travel > 0.1 * farthest);
  return rows.length >= 10 && moving.length >= 2 && moving.every(({ likeness }) => likeness > 0.9);
}

/** Whether some three neighbouring columns of `others` are where these joint values put the tool, to within 5 mm. */
export function leadToPositionIn(chain: Chain, rows: Rows, others: Rows): boolean {
  const scales = scalesFor(chain, rows);
  const tried = [0, rows.length >> 1, rows.length - 1];
  const tools = tried.map(
    (row) =>
      placeChain(
        chain,
        rows[row].map((value, j) => value * scales[j]),
      ).tool.translation,
  );
  // A controller's base frame may be turned about Z against the URDF's, so only height and radius are compared.
  const matches = (start: number, unit: number): boolean =>
    tools.every(([toolX, toolY, toolZ], index) => {
      const [x, y, z] = others[tried[index]].slice(start, start + 3).map((value) => value * unit);
      return Math.hypot(Math.hypot(x, y) - Math.hypot(toolX, toolY), z - toolZ) < 0.005;
    });
  return others[0].some((_, start) => matches(start, 1) || matches(start, 1e-3));
}
