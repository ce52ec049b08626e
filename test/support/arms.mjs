import { turnBetween } from '../../src/core/geometry/rotation';
import { distanceBetween, IDENTITY, norm } from '../../src/core/geometry/transform';
import { placeChain } from '../../src/core/kinematics/forward/jacobian';
import { INDUSTRIAL, joint, PLANAR, SEVEN_AXIS, UR, urdf } from './fixtures.mjs';

const [X, Y, Z] = ['1 0 0', '0 1 0', '0 0 1'];

/** A serial arm from each joint's axis, place and further attributes. */
export function arm(...joints) {
  const moving = joints.map(([axis, xyz, more], i) => joint(`j${i + 1}`, `l${i}`, `l${i + 1}`, { axis, xyz, ...more }));
  return urdf(moving, joint('flange', `l${joints.length}`, 'tool0', { type: 'fixed', xyz: '0.1 0.01 0.02' }));
}

const UPPER = [
  [Z, '0 0 0.3'],
  [Y, '0.1 0 0.1'],
  [Y, '0 0 0.6'],
];
const WRIST = [
  [X, '0.2 0 0.1'],
  [Y, '0.4 0 0'],
  [X, '0.1 0 0'],
];
const SKEW = { rpy: '0.5 0.2 -0.4' };

/** Arms with a closed form. */
export const CLOSED = {
  'a UR-type arm': UR,
  'an industrial arm': INDUSTRIAL,
  'a spherical wrist on three skew axes': arm(UPPER[0], [Y, '0.1 0.05 0.1', SKEW], [Y, '0 0.1 0.6', SKEW], ...WRIST),
  'a spherical wrist behind a shoulder of two crossing axes': arm(
    UPPER[0],
    [Y, '0 0 0.1'],
    [Y, '0 0.1 0.6', SKEW],
    ...WRIST,
  ),
  'a spherical wrist at 60°': arm(...UPPER, WRIST[0], ['0.5 0.8660254037844386 0', '0.4 0 0'], WRIST[2]),
  'three parallel axes and an offset wrist': arm(...UPPER, ['0 -1 0', '0.5 0.1 0'], [Z, '0 0.1 0'], [Y, '0.08 0 -0.1']),
  'a calibrated UR-type arm': arm(
    UPPER[0],
    UPPER[1],
    [Y, '0 0 0.6', { rpy: '0.002 0 -0.001' }],
    [Y, '0.5 0.1 0', { rpy: '-0.0016 0 0' }],
    [Z, '0 0.1 0'],
    [Y, '0.0004 0 -0.1'],
  ),
  'a wrist whose axes miss by a millimetre': arm(...UPPER, WRIST[0], [Y, '0.4 0 0.001'], [X, '0.1 0.0005 0']),
};

/** Arms that take a search, and have a finite number of solutions. */
export const SEARCHED = {
  'an offset wrist': arm(...UPPER, WRIST[0], WRIST[1], [X, '0.1 -0.15 0']),
  'five axes': arm(...UPPER, [Y, '0.5 0 0'], [X, '0.1 0 0']),
  'a SCARA': arm([Z, '0 0 0.3'], [Z, '0.4 0 0'], [Z, '0.3 0 0', { type: 'prismatic' }], [Z, '0 0 0']),
  'a planar arm': PLANAR,
};

export const REDUNDANT = {
  'seven axes': SEVEN_AXIS,
  'an arm on a rail': arm([Y, '0 0 0', { type: 'prismatic' }], ...UPPER, ...WRIST),
};

export const toolAt = ({ chain }, q) => placeChain(chain, q).tool;

/** By how much joint values miss a tool pose, in metres plus radians. */
export function missOf(model, q, target) {
  const tool = toolAt(model, q);
  return (
    distanceBetween(tool.translation, target.translation) +
    (model.task === 'position' ? 0 : norm(turnBetween(tool, target)))
  );
}

/** A table of tool poses, after any comment lines. */
export function poseTable(poses, ...comments) {
  const rows = poses.map((pose) => [...pose.translation, ...turnBetween(IDENTITY, pose)].join());
  return [...comments.map((comment) => `# ${comment}`), '# orientation: rotvec', 'x,y,z,rx,ry,rz', ...rows, ''].join(
    '\n',
  );
}

export const shifted = (pose, by) => ({
  ...pose,
  translation: pose.translation.map((value, axis) => value + by[axis]),
});
