import { dump } from 'js-yaml';
import { describe, expect, test } from 'vitest';
import { check, checked, posesOf, refusal } from '../../support/check.mjs';
import { csv, UR_JOINTS, UR_PATH, urPose } from '../../support/fixtures.mjs';

const [A, B, C] = [1, 1.1, 1.2].map(urPose);
const TOOL = [0.5, 0.3, 0.34, 3.13, 0.1, -1.4];
const SMALL = [0.3, -0.2, 0.1, 0.1, 0.2, 0.4];
const byName = (q) => Object.fromEntries(UR_JOINTS.map((name, j) => [name, q[j]]));
const read = (data, options) => checked(dump(data, { flowLevel: 3, noRefs: true }), { name: 'a.yaml', ...options });
const notes = ({ findings }) => findings.map(({ code }) => code).filter((code) => code !== 'assumption');

test.each([
  [
    'a step that is typed as a tool pose',
    {
      steps: [
        { pose: A, type: 'joint' },
        { pose: TOOL, type: 'task-space' },
        { pose: B, type: 'joint' },
      ],
    },
    [A, B],
    ['left-out'],
  ],
  ['a pose goal beside a joint goal', { joint_goal: A, pose_goal: [0.4, 0.1, 0.2, 0, 0, 0] }, [A], ['left-out']],
  ['a pose in each record', [A, B].map((joint) => ({ joint, pose: TOOL })), [A, B], []],
  [
    'a position and a quaternion in each record',
    [A, B].map((joint) => ({ pos: [0.5, 0.3, 0.3], ori: [1, 0, 0, 0], joint })),
    [A, B],
    [],
  ],
  ['x, y and z among keyed joints', [A, B].map((q) => ({ x: 0.5, y: 0.3, z: 0.3, ...byName(q) })), [A, B], []],
  ['a start and a goal', { move: { q_start: A, q_goal: B } }, [A, B], []],
  [
    'a start state with no plan',
    {
      start_state: { name: UR_JOINTS, position: A },
      goal_constraints: [{ joint_constraints: UR_JOINTS.map((name, j) => ({ joint_name: name, position: B[j] })) }],
    },
    [A, B],
    [],
  ],
  ['poses under keys of every rank', { positions: [A], home: B, pickup: C }, [A, B, C], []],
  ['poses named after joints', { joint_names: UR_JOINTS, rest: A, joint_6_plus: B, joint_6_minus: C }, [A, B, C], []],
  [
    'poses named like a time or a count',
    { poses: { t: { angles: A }, n: { angles: B }, a: { angles: C } } },
    [A, B, C],
    [],
  ],
  ['a gripper under a surer key', { gripper: { positions: [0, 0.04] }, waypoints: [A, B] }, [A, B], []],
  ['a row of numbers as a text', { waypoints: [{ q: A.join(' ') }, { q: B.join(', ') }] }, [A, B], []],
  [
    'other quantities',
    { home: A, joint_offsets: SMALL, torque_threshold_low: SMALL, max_joint_step: SMALL, k_gains: byName(SMALL) },
    [A],
    [],
  ],
  [
    'a transform and an object',
    {
      home: A,
      hand_eye: [
        [1, 0, 0, 0.1],
        [0, 1, 0, 0],
        [0, 0, 1, 0],
        [0, 0, 0, 1],
      ],
      part: { size: [1, 1, 1], pose: SMALL },
    },
    [A],
    [],
  ],
  [
    'numbers that could be either',
    { home: A, thing: SMALL, load: B },
    [A],
    ['unchecked-waypoint', 'unchecked-waypoint'],
  ],
  ['a pose in another unit', { home_rad: A, pick_deg: [10, -90, 90, -90, 45, 0] }, [A], ['unchecked-waypoint']],
  ['a tool pose among poses', { poses: { home_pose: A, pick_pose: TOOL } }, [A], ['unchecked-waypoint']],
  [
    'a goal that is not sent',
    { goal_names: ['a'], a: { positions: A }, b: { positions: B }, joints: UR_JOINTS },
    [A],
    ['left-out'],
  ],
  ['commanded values beside measured ones', [A, B].map((q, t) => ({ t, q_desired: C, q })), [A, B], ['left-out']],
  [
    'points with no names among named ones',
    [
      { joint_names: UR_JOINTS.toReversed(), values: A.toReversed() },
      { joint_names: [], values: B.toReversed() },
    ],
    [A, B],
    ['left-out'],
  ],
])('%s', async (_, data, poses, codes) => {
  const result = await read(data);
  expect([posesOf(result), notes(result)]).toEqual([poses, codes]);
});

test('a step that is left out breaks the path', async () => {
  const steps = [A, TOOL, B, C].map((pose) => ({ pose, type: pose === TOOL ? 'movel' : 'movej' }));
  expect([...(await read({ steps })).trajectory.joined]).toEqual([0, 0, 1]);
});

test('what was not checked is counted, and placed on the first', async () => {
  const { findings } = await checked(`home: [${A}]\nthing:\n- [${SMALL}]\n- [${SMALL}]\n- [${SMALL}]\n`, {
    name: 'a.yaml',
  });
  expect(findings).toMatchObject([
    { severity: 'warning', range: { line: 3 }, message: expect.stringMatching(/^3 lists under "thing"/) },
  ]);
});

test('a list that goes on at too little indentation is read, as ROS reads it', async () => {
  expect(
    posesOf(await checked(`arm:\n  home: [${A.slice(0, 3)},\n  ${A.slice(3)}\n  ]\n`, { name: 'a.yaml' })),
  ).toEqual([A]);
});

describe('the user can name', () => {
  const data = [A, B].map((q, index) => ({ t: index, clock: 5 * index, q: C, log: { velocity: q } }));

  test('the key of the joints', async () => {
    const result = await read(data, { overrides: { jointKey: 'log.velocity' } });
    expect([posesOf(result), notes(result)]).toEqual([[A, B], ['left-out']]);
    expect((await refusal(dump(data), { name: 'a.yaml', overrides: { jointKey: 'qq' } })).message).toMatch(
      /no lists of numbers under "qq"/,
    );
  });

  test('the key of the time, or none', async () => {
    expect([...(await read(data, { overrides: { timeColumn: 'clock' } })).trajectory.times]).toEqual([0, 5]);
    expect((await read(data, { overrides: { timeColumn: 'none' } })).trajectory.times).toBeUndefined();
    expect((await refusal(dump(data), { name: 'a.yaml', overrides: { timeColumn: 'when' } })).message).toMatch(
      /no key "when"/,
    );
  });
});

test.each([
  [
    'controller.yaml',
    dump({ joints: UR_JOINTS, reflex: [25, 25, 22, 22, 15, 13], p: [1.5, 1.5, 1.5, 0.5, 0.5, 0.5] }),
    /do not look like poses/,
  ],
  ['jump.yaml', dump({ joints: UR_JOINTS, goal_offset: SMALL }), /no lists of joint values/],
  ['part.yaml', dump({ things: [{ dimensions: [1, 2, 3], pose: SMALL }] }), /no lists of joint values/],
  ['joint_velocities_v2.yaml', dump(byName(A)), /name .* says/],
  ['torques.csv', csv(UR_PATH), /name .* says/],
  [
    'map.csv',
    csv([[...UR_JOINTS, 'condition_number', 'level'], ...UR_PATH.map((q) => [...q, 9, 'ok'])]),
    /export of the panel/,
  ],
  ['tool.csv', 'x,y,z\n0.5,0.3,0.3\n', /only on request/],
])('%s is passed over, with the reason', async (name, text, reason) => {
  expect(await check(text, { name, isExplicit: false })).toMatchObject({
    status: 'skipped',
    explanation: expect.stringMatching(reason),
  });
});

test('a file whose name says velocities is a question even on request', async () => {
  const { choices } = await refusal(csv(UR_PATH), { name: 'joint_vel.csv' });
  expect(posesOf(await checked(csv(UR_PATH), { name: 'joint_vel.csv', remembered: choices[0].options }))).toEqual(
    UR_PATH,
  );
});
