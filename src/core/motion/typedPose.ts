import { Refusal } from '../base/refusal';
import { evaluateList } from '../base/text/arithmetic';
import { listOf, plural } from '../base/text/format';
import { DEGREE, type AngleUnit } from '../base/units';
import type { Chain } from '../robot/chain';
import { angleUnitIn } from './columns/labels';
import { fitFingers } from './evidence';
import { isUsableValue } from './sink';
import { resolveUnits } from './units';

/** Reads joint values that a user typed, such as "0, -90, 90 deg" or "0, -pi/2, pi/2". Throws a `Refusal`. */
export function parsePose(text: string, chain: Chain, unit?: AngleUnit): { q: number[]; unit: AngleUnit } {
  const { joints } = chain;
  const typed = evaluateList(text.replace(/°|deg(?:rees)?|rad(?:ians)?/gi, ' '));
  // A pose that is copied from a JointState or a simulator goes on with the fingers.
  const values = fitFingers(chain, [typed.slice(joints.length)]) ? typed.slice(0, joints.length) : typed;
  if (values.length !== joints.length) {
    const names = listOf(joints.map(({ name }) => name));
    const message = `${plural(values.length, 'value')} given, but the chain has ${plural(joints.length, 'joint')} (${names}).`;
    throw new Refusal('joint-mismatch', message);
  }
  const bad = values.findIndex((value) => !isUsableValue(value));
  if (bad >= 0) throw new Refusal('bad-waypoint', `Value ${bad + 1}, for ${joints[bad].name}, is not a usable number.`);
  const labelled = joints.map(({ type }) => (type === 'prismatic' ? 'm' : undefined));
  const units = resolveUnits(joints, values, { forced: statedAngleUnit(text) ?? unit, labelled });
  return { q: values.map((value, j) => value * units.scales[j]), unit: units.unit };
}

/** Whoever writes pi means radians. */
export function statedAngleUnit(text: string): AngleUnit | undefined {
  return angleUnitIn(text) ?? (/pi\b|π/i.test(text) ? 'rad' : undefined);
}

/** A pose as `parsePose` reads it. */
export function formatPose(q: ArrayLike<number>, { joints }: Chain, unit: AngleUnit): string {
  const values = joints.map(({ type }, j) =>
    Number((q[j] / (type !== 'prismatic' && unit === 'deg' ? DEGREE : 1)).toFixed(6)),
  );
  return `${values.join(', ')} ${unit}`;
}
