import { ORIENTATION_NAMES, ORIENTATIONS, type Orientation } from '../base/readingOptions';
import { Refusal } from '../base/refusal';
import { evaluateList } from '../base/text/arithmetic';
import { formatNumber, plural } from '../base/text/format';
import type { AngleUnit } from '../base/units';
import { fromRotationVector, turnBetween } from '../geometry/rotation';
import { IDENTITY, scale, translation, type Transform } from '../geometry/transform';
import type { Model } from '../kinematics/model';
import type { Chain } from '../robot/chain';
import { fitFingers } from './evidence';
import { isUsableValue } from './sink';
import { poseUnits, rotationOf } from './toolPoses';
import { statedAngleUnit } from './typedPose';

export interface TypedToolPose {
  /** Of the chain's tool, in the base link's frame. */
  pose: Transform;
  /** How it was read, in words. */
  form: string;
}

const PREFIX = /^\s*(?:(?:tool|tcp|pose)\b\s*[:=]?|p(?=\[))/i;
const FORM = new RegExp(`\\b(?:${ORIENTATIONS.join('|')})\\b`, 'i');
const WORDS = /°|(?<![a-z])(?:deg(?:rees)?|rad(?:ians)?|mm|m|xyzw|wxyz|rpy|rotvec)\b/gi;

/** Whether a typed text is a tool pose, and not joint values: it says so, or it cannot be the chain's joints. */
export function isToolPose(text: string, chain: Chain): boolean {
  if (PREFIX.test(text) || FORM.test(text)) return true;
  const values = evaluateList(text.replace(WORDS, ' '));
  if (values.length === chain.joints.length) return false;
  const hasQuaternion = values.length === 7 && Math.abs(Math.hypot(...values.slice(3)) - 1) < 2e-3;
  return values.length === 16 || (hasQuaternion && !fitFingers(chain, [values.slice(chain.joints.length)]));
}

/**
 * Reads x, y, z and an orientation, or a 4 × 4 matrix row by row. URScript's "p[…]" has a rotation vector. Throws a
 * `Refusal`.
 */
export function parseToolPose(text: string, { task }: Model, unit?: AngleUnit): TypedToolPose {
  const typed = evaluateList(text.replace(PREFIX, '').replace(WORDS, ' '));
  const bad = typed.findIndex((value) => !isUsableValue(value));
  if (bad >= 0) throw new Refusal('bad-waypoint', `Value ${bad + 1} of the tool pose is not a usable number.`);
  const isMatrix = typed.length === 16 || typed.length === 12;
  const values = isMatrix ? [typed[3], typed[7], typed[11]] : typed;
  const named = FORM.exec(text)?.[0].toLowerCase() as Orientation | undefined;
  const form = named ?? (values.length === 7 ? 'xyzw' : /^\s*p\[/.test(text) ? 'rotvec' : 'rpy');
  const hasPlaceOnly = typed.length === 3 && task === 'position';
  if (!isMatrix && !hasPlaceOnly && values.length !== (form.length === 4 ? 7 : 6)) {
    const forms = 'x, y, z and then a quaternion (w last) or roll, pitch and yaw; or a 4 × 4 matrix';
    throw new Refusal('joint-mismatch', `${plural(values.length, 'value')} given, but a tool pose is ${forms}.`);
  }

  const lengthUnit = /(?<![a-z])mm\b/i.test(text) ? 'mm' : /(?<![a-z])m\b/i.test(text) ? 'm' : undefined;
  const units = poseUnits(values.length, values, { forced: statedAngleUnit(text) ?? unit, labelled: [lengthUnit] });
  const position = scale([values[0], values[1], values[2]], units.scales[0]);
  const lengths = units.scales[0] === 1 ? 'm' : 'mm';
  if (isMatrix) return { pose: { rotation: rotationIn(typed), translation: position }, form: `a matrix in ${lengths}` };
  if (hasPlaceOnly) return { pose: translation(position), form: `a position in ${lengths}` };
  if (values.length === 7 && Math.abs(Math.hypot(...values.slice(3)) - 1) > 0.05)
    throw new Refusal(
      'bad-waypoint',
      `The quaternion's length is ${formatNumber(Math.hypot(...values.slice(3)))}, and must be 1.`,
    );
  return {
    pose: { rotation: rotationOf(form, values, 3, units.scales[3]), translation: position },
    form: `a position in ${lengths} and ${ORIENTATION_NAMES[form]}${values.length === 6 ? ` in ${units.unit}` : ''}`,
  };
}

/** The rotation of a matrix whose entries may be rounded. */
function rotationIn(matrix: number[]): number[] {
  const written = { ...IDENTITY, rotation: [0, 4, 8].flatMap((at) => matrix.slice(at, at + 3)) };
  const { rotation } = fromRotationVector(turnBetween(IDENTITY, written));
  const isAffine = matrix.length === 12 || matrix.slice(12).join() === '0,0,0,1';
  if (isAffine && rotation.every((value, at) => Math.abs(value - written.rotation[at]) < 0.02)) return rotation;
  throw new Refusal(
    'bad-waypoint',
    'The matrix is no pose: it needs a rotation, the position in its last column, and 0 0 0 1 below.',
  );
}
