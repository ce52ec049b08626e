import { expect, test } from 'vitest';
import { turnBetween } from '../../../src/core/geometry/rotation';
import { IDENTITY } from '../../../src/core/geometry/transform';
import { placeChain } from '../../../src/core/kinematics/forward/jacobian';
import { bindToolPoses } from '../../../src/core/motion/columns/toolPoses';
import { checked, closeTo, modelOf, posesOf } from '../../support/check.mjs';
import { csv, INDUSTRIAL, UR, urPose } from '../../support/fixtures.mjs';

const POSES = [urPose(1), [0.6, -1.1, 1.3, -1, 1.1, 0.3], [0.8, -1, 1.2, -0.8, 0.9, 0.5]];

/** A tool pose in every notation, each worked out from the rotation matrix. */
function notations(robot, q) {
  const tool = placeChain(modelOf(robot).chain, q).tool;
  const r = tool.rotation;
  const vector = turnBetween(IDENTITY, tool);
  const angle = Math.hypot(...vector);
  return {
    metres: tool.translation,
    millimetres: tool.translation.map((value) => 1000 * value),
    vector,
    xyz: vector.map((value) => (value / angle) * Math.sin(angle / 2)),
    w: Math.cos(angle / 2),
    rpy: [Math.atan2(r[7], r[8]), -Math.asin(r[6]), Math.atan2(r[3], r[0])],
  };
}

const ros = ({ metres: [x, y, z], xyz: [qx, qy, qz], w }) =>
  `- position: {x: ${x}, y: ${y}, z: ${z}}\n  orientation: {x: ${qx}, y: ${qy}, z: ${qz}, w: ${w}}`;

test.each([
  ['x,y,z,qx,qy,qz,qw', (pose) => [pose.metres, pose.xyz, pose.w]],
  ['x,y,z,qw,qx,qy,qz', (pose) => [pose.metres, pose.w, pose.xyz]],
  ['# orientation: wxyz', (pose) => [pose.metres, pose.w, pose.xyz]],
  ['x,y,z,roll,pitch,yaw', (pose) => [pose.metres, pose.rpy]],
  ['X,Y,Z,A,B,C', (pose) => [pose.millimetres, pose.rpy.map((angle) => (angle * 180) / Math.PI).reverse()]],
  ['x,y,z,rx,ry,rz', (pose) => [pose.metres, pose.vector]],
  ['x_mm,y_mm,z_mm,rx,ry,rz', (pose) => [pose.millimetres, pose.vector]],
  ['poses:', (pose) => [ros(pose)], 'path.yaml'],
])('%s is followed to the joint values that it came from', async (header, row, name) => {
  const rows = POSES.map((q) => row(notations(UR, q)).flat());
  const result = await checked(csv([`# start: ${POSES[0].map((value) => value + 0.1)}`, header, ...rows]), { name });
  expect(result.trajectory.kind).toBe('cartesian');
  expect(posesOf(result)).toEqual(closeTo(POSES, 4));
  expect(result.findings.filter(({ severity }) => severity !== 'info')).toEqual([]);
});

const table = (...rows) => csv(['x,y,z,rx,ry,rz', ...rows]);

test('a separate pose is said to be judged by its best solution', async () => {
  const { metres, vector } = notations(UR, POSES[0]);
  const { findings } = await checked(table([...metres, ...vector]));
  expect(findings).toContainEqual(
    expect.objectContaining({ code: 'assumption', message: expect.stringContaining('best solution') }),
  );
});

test('a straight move between healthy poses passes the wrist singularity', async () => {
  const middle = [0, 0.35, 0.17, 0, 0.01, 0];
  const { metres, vector } = notations(INDUSTRIAL, middle);
  const rows = [-0.3, 0.3].map((y) => [...metres.with(1, y), ...vector]);
  const text = `# start: -0.3, 0.35, 0.17, 1.4, 0.3, -1.4\n${table(...rows)}`;
  const { findings, metrics } = await checked(text, { files: { 'arm.urdf': INDUSTRIAL } });
  expect([...metrics.level]).toEqual([0, 0]);
  expect(findings.find(({ code }) => code === 'singular-crossing')).toMatchObject({
    causes: ['wrist'],
    share: closeTo(0.5, 1),
  });
});

test('a pose out of reach is reported, and the rest is still followed', async () => {
  const [first, , last] = POSES.map((q) => notations(UR, q)).map(({ metres, vector }) => [...metres, ...vector]);
  const result = await checked(`# start: ${POSES[0]}\n${table(first, first.with(0, 3), last)}`);
  expect(result.findings.filter(({ severity }) => severity !== 'info')).toMatchObject([
    { code: 'unreachable', waypoint: 1 },
  ]);
  expect(posesOf(result)[2]).toEqual(closeTo(POSES[2], 4));
});

test.each([
  ['PosAct.X,PosAct.Y,PosAct.Z,PosAct.A,PosAct.B,PosAct.C', 'rpy', [5, 4, 3]],
  ['tcp_x,tcp_y,tcp_z,tcp_w,tcp_p,tcp_r', 'rpy', [3, 4, 5]],
  ['x (mm),y (mm),z (mm),A (deg),B (deg),C (deg)', 'rpy', [5, 4, 3]],
  ['x,y,z,rotvec_x_deg,rotvec_y_deg,rotvec_z_deg', 'rotvec', [3, 4, 5]],
  ['x,y,z,rx_deg,ry_deg,rz_deg', 'rpy', [3, 4, 5]],
  ['ee_x,ee_y,ee_z,tag_roll,tag_pitch,tag_yaw,qw,qx,qy,qz', 'xyzw', [7, 8, 9, 6]],
])('%s keeps its meaning', (header, orientation, turn) => {
  const labels = header.split(',');
  expect(bindToolPoses({ labels, width: labels.length, sample: [] })).toMatchObject({
    orientation,
    columns: [0, 1, 2, ...turn],
  });
});

test('a zero quaternion is a bad waypoint', async () => {
  const { findings } = await checked('x,y,z,qx,qy,qz,qw\n0.5,0.3,0.3,1,0,0,0\n0,0,0,0,0,0,0\n');
  expect(findings.filter(({ severity }) => severity !== 'info')).toMatchObject([
    { code: 'bad-waypoint', range: { line: 3 } },
  ]);
});

test("a file's name casts no doubt on columns that are labelled as a tool pose", async () => {
  const { trajectory } = await checked('x,y,z,qx,qy,qz,qw\n0.5,0.3,0.3,1,0,0,0\n', { name: 'noise.csv' });
  expect(trajectory.kind).toBe('cartesian');
});
