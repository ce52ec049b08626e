import { wordSet, wordsOf } from '../../base/text/words';

export type ValueUnit = 'rad' | 'deg' | 'm' | 'mm';

/** A column's label or a joint's name, taken apart. */
export interface Label {
  /** Without the unit. */
  words: string[];
  unit?: ValueUnit;
  /** It names a speed, a torque or anything else that is no position. */
  isOtherQuantity: boolean;
}

const UNIT_WORDS = new Map<string, ValueUnit>([
  ...['deg', 'degs', 'degree', 'degrees', 'grad', '°', 'º'].map((word) => [word, 'deg'] as const),
  ...['rad', 'rads', 'radian', 'radians'].map((word) => [word, 'rad'] as const),
  ['mm', 'mm'],
]);

const OTHER_QUANTITIES = wordSet(`
  vel velo velocity velocities speed speeds spd qd qdd dq ddq qdot qddot dot ddot qvel qacc omega rate rpm v
  acc accel acceleration accelerations jerk eff effort efforts torque torques trq tau force moment load
  amp amps voltage temp temperature temperatures mode status error err min max limit limits gain output
  kp kd ki stiffness damping offset name names type types`);

/** Words that, with a number, stand for a joint. */
export const JOINT_STEMS = wordSet(`
  q j jnt joint joints axis ax achse a theta th θ angle angles ang pos position positions qpos jpos dof motor servo`);

const JOINT_WORDS = wordSet(`
  joint jnt axis achse theta base waist shoulder elbow wrist forearm arm hip knee ankle pan tilt lift flange rail`);

export function parseLabel(text: string): Label {
  let unit: ValueUnit | undefined;
  const withoutMetres = text.replace(/[([]\s*m\s*[)\]]/, () => ((unit = 'm'), ''));
  const words = wordsOf(withoutMetres).filter((word) => {
    unit = UNIT_WORDS.get(word) ?? unit;
    return !UNIT_WORDS.has(word);
  });
  const isRate = /(?:rad|deg|°|m)(?:\s*\/\s*|_per_|_)s(?:ec)?(?![a-z])/i.test(text) && unit !== undefined;
  return { words, unit, isOtherQuantity: isRate || /[([]\s*(?:m\/s|N ?m|A)\s*[)\]]/.test(text) };
}

export function namesOtherQuantity(words: readonly string[]): boolean {
  return words.some((word) => OTHER_QUANTITIES.has(word));
}

/** Whether a label reads like a joint: "elbow", "q3", "Axis 1". */
export function isJointLike(text: string): boolean {
  const words = wordsOf(text);
  const isNumbered = words.some((word) => /^\d/.test(word)) && words.some((word) => JOINT_STEMS.has(word));
  return isNumbered || words.some((word) => JOINT_WORDS.has(word));
}

/** The angle unit that a text such as "degrees" or "s, rad" names, where it names exactly one. */
export function angleUnitIn(text: string): 'rad' | 'deg' | undefined {
  const units = new Set(wordsOf(text).map((word) => UNIT_WORDS.get(word)));
  return units.has('rad') === units.has('deg') ? undefined : units.has('rad') ? 'rad' : 'deg';
}
