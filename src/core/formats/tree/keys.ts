import { wordSet, wordsOf } from '../../base/text/words';
import { isJointLike } from '../../motion/columns/labels';
import { timeRank, timeScaleIn } from '../../motion/time';

/** What a key in JSON or YAML says about its value. */
export interface KeyMeaning {
  /**
   * 0 where the value is no pose. Above `GENERIC_POSITIONS` the key speaks of joints; within a map the highest wins.
   */
  positions: number;
  /** Higher for a likelier list of joint names. */
  names: number;
  time: number;
  timeScale?: number;
  /** Nothing below this key is a waypoint: speeds, limits, gains, a plan's start state. */
  isOther: boolean;
  isJoint: boolean;
  /** It reads as the name of a pose, such as pos1, although it could number a joint too. */
  isPoseName: boolean;
  /** The position or the orientation of a tool pose. */
  isPlace: boolean;
  isTurn: boolean;
  /** It suggests that the lists of numbers below it are poses. */
  hintsAtPoses: boolean;
}

export const GENERIC_POSITIONS = 1;

const JOINT_POSITIONS =
  /^(?:positions|observation state|(?:\w+ )?(?:q|qpos|jpos|joints|joints? (?:positions?|values?|angles?|pos|config\w*|state|target)))$/;
const OTHER_POSITIONS = wordSet('position pos values value angles config configuration');
const COMMANDED = /\b(?:target|desired|cmd|command|commanded|goal|ref|reference)\b/;
const NAME_KEYS = ['name', 'names', 'joints', 'joint order', 'joint name', 'joint names'];
const OTHER_ENDINGS = wordSet(`
  velocity velocities vel qd qdd dq qvel acceleration accelerations acc effort efforts torque torques tau currents
  limits tolerance tolerances constraints gains kp kd ki stiffness damping covariance weights offsets scale scales
  types twist wrench meshes objects`);
const OTHER_KEYS = /^(?:error|lower|upper|min|max|trajectory start|start (?:state|configuration))$|multi dof/;
const POSE_HINT = /\b(?:poses?|points|waypoints?|way points|path|traj\w*|home|goals?|configs|configurations|joints?)\b/;
const UNIT_ENDING = / (?:rad|radians|deg|degs|degrees)$/;

const recent = new Map<string, KeyMeaning>();

export function meaningOf(key: string): KeyMeaning {
  let meaning = recent.get(key);
  if (!meaning) {
    if (recent.size > 5000) recent.clear();
    recent.set(key, (meaning = interpret(key)));
  }
  return meaning;
}

function interpret(key: string): KeyMeaning {
  const words = wordsOf(key.slice(0, 200));
  const phrase = words.join(' ').replace(UNIT_ENDING, '');
  const isOther = OTHER_ENDINGS.has(words.at(-1) ?? '') || OTHER_KEYS.test(phrase);
  const jointRank =
    JOINT_POSITIONS.test(phrase) && !/^(?:num|n|max|min|delta) /.test(phrase) ? (COMMANDED.test(phrase) ? 2 : 3) : 0;
  return {
    positions: jointRank || (OTHER_POSITIONS.has(phrase) ? GENERIC_POSITIONS : 0),
    names: NAME_KEYS.indexOf(phrase) + 1,
    time: timeRank(key),
    timeScale: timeScaleIn(key),
    isOther,
    isJoint: isJointLike(key),
    isPoseName: /\b(?:pos|position|pose|home|point)\b/.test(phrase) && !words.includes('joint'),
    isPlace: /^(?:position|pos|translation|xyz)$/.test(phrase),
    isTurn: /^(?:orientation|rotation|quaternion|quat|ori|rot|rpy|euler|rotvec)\b/.test(phrase),
    hintsAtPoses: POSE_HINT.test(phrase),
  };
}
