import { describe, expect, test } from 'vitest';
import { compose, fromXyzRpy, invert } from '../../../src/core/geometry/transform';
import { InverseSolver } from '../../../src/core/kinematics/inverse/solver';
import { randomPose, seededRandom } from '../../../src/core/kinematics/sampling';
import { arm, CLOSED, poseTable, REDUNDANT, SEARCHED, shifted, toolAt } from '../../support/arms.mjs';
import { checked, closeTo, modelOf, posesOf } from '../../support/check.mjs';
import { INDUSTRIAL, joint, UR, urPose } from '../../support/fixtures.mjs';

const on = (robot, overrides) => ({ files: { 'arm.urdf': robot }, overrides });
const faults = ({ findings }) => findings.filter(({ severity }) => severity !== 'info');
const noteOf = ({ findings }) => findings.find(({ message }) => message.startsWith('These are poses'));
const [ur, industrial] = [modelOf(UR), modelOf(INDUSTRIAL)];

/** A line of the industrial arm that passes its wrist singularity, with the elbow up and to the front. */
const wristLine = (wrist) =>
  [-0.3, 0.3].map((y) => shifted(toolAt(industrial, [0, 0.35, 0.17, 0, wrist, 0]), [0, y, 0]));
const WRIST_START = 'start: -0.3, 0.35, 0.17, 1.4, 0.3, -1.4';

test.each(Object.entries({ ...CLOSED, ...SEARCHED, ...REDUNDANT }))(
  '%s: separate poses that have a healthy solution get no finding',
  async (_, robot) => {
    const model = modelOf(robot);
    const random = seededRandom(7);
    const healthy = Array.from({ length: 40 }, () => randomPose(model.chain.joints, random)).filter(
      (q) => InverseSolver.of(model).probe.clearance(q) > 1.05,
    );
    const result = await checked(
      poseTable(
        healthy.map((q) => toolAt(model, q)),
        'motion: poses',
      ),
      on(robot),
    );
    expect(healthy.length).toBeGreaterThan(10);
    expect(faults(result)).toEqual([]);
  },
);

describe('starts', () => {
  // In front, the wrist passes its singularity. Over the back of the base, it does not.
  const line = [urPose(0.3), urPose(-0.3)].map((q) => toolAt(ur, q));

  test('a stated start is followed, although another would be clear', async () => {
    const result = await checked(poseTable(line, `start: ${urPose(0.3)}`));
    expect(faults(result)).toMatchObject([{ code: 'singular-crossing', causes: ['wrist'] }]);
    expect(noteOf(result)).toBeUndefined();
  });

  test('a start that is far from the first pose gives its configuration', async () => {
    const result = await checked(
      poseTable(
        [urPose(1), urPose(1.1)].map((q) => toolAt(ur, q)),
        'start: 2.9, -1.9, 2, 1, 2.5, 0',
      ),
    );
    expect(posesOf(result)[0].map(Math.sin)).toEqual(closeTo(urPose(1).map(Math.sin), 6));
  });

  test('with none, the best is taken, and the note tells the clear ones apart', async () => {
    const result = await checked(poseTable(line));
    expect(faults(result)).toEqual([]);
    const { message, choices } = noteOf(result);
    expect(message).toMatch(
      /4 of the 8 starts inside the limits are clear: back\. The findings are for the best \(back, elbow up/,
    );
    expect(choices).toHaveLength(4);
    for (const { options } of choices)
      expect(faults(await checked(poseTable(line), { overrides: options }))).toEqual([]);
  });

  test('whole turns are chosen so that the path stays inside the limits', async () => {
    const turning = Array.from({ length: 10 }, (_, step) => toolAt(ur, urPose(1).with(5, step)));
    const result = await checked(poseTable(turning));
    expect(faults(result)).toEqual([]);
    expect(posesOf(result)[9][5] - posesOf(result)[0][5]).toBeCloseTo(9, 6);
  });

  test('a path that no start keeps inside the limits still starts inside them', async () => {
    const robot = CLOSED['three parallel axes and an offset wrist'];
    const turning = Array.from({ length: 9 }, (_, step) => toolAt(modelOf(robot), [2.5 + 0.5 * step, 0.3, 1, 0, 1, 0]));
    const result = await checked(poseTable(turning), on(robot));
    expect(posesOf(result)[0].every((value) => Math.abs(value) <= 3)).toBe(true);
  });

  test('a seven-axis arm keeps to its limits where its spare joint allows', async () => {
    const robot = REDUNDANT['seven axes'];
    const model = modelOf(robot);
    const { upper } = model.chain.joints[0];
    const start = [upper - 0.05, 0.6, 0, -1.4, 0, 0.9, 0];
    const poses = [0, 0.2, 0.4, 0.6].map((turn) => toolAt(model, start.with(0, start[0] + turn)));
    expect(faults(await checked(poseTable(poses, `start: ${start}`), on(robot)))).toEqual([]);
  });
});

describe('what stops a move', () => {
  test('a pose out of reach, with the distance', async () => {
    const straight = toolAt(ur, [0, 0, 0, 0, 1, 0]);
    const result = await checked(poseTable([shifted(straight, [2, 0, 0])]));
    expect(faults(result)).toMatchObject([
      { reason: 'pose', message: expect.stringMatching(/stays (1\.9\d|2) m away/) },
    ]);
  });

  test('a line through the space around the base, with how deep it goes', async () => {
    const poses = [0.4, 3.5].map((pan) => toolAt(ur, [pan, -1.2, 1.5, -1.87, -Math.PI / 2, 0]));
    const [miss, ...others] = faults(await checked(poseTable(poses, 'start: 0.4, -1.2, 1.5, -1.87, -1.57, 0')));
    expect([miss, others]).toMatchObject([
      { reason: 'path', message: expect.stringMatching(/40% of the way, by up to 1[56]\d mm/) },
      [],
    ]);
  });

  test('a line that only another branch can finish', async () => {
    // Over its back the arm reaches less far, since its shoulder is in front of axis 1.
    const robot = CLOSED['a spherical wrist at 60°'];
    const back = [0, -0.6, -2.4, 0, 1, 0];
    const start = toolAt(modelOf(robot), back);
    const result = await checked(poseTable([start, shifted(start, [-0.3, 0, 0])], `start: ${back}`), on(robot));
    expect(faults(result)[0]).toMatchObject({
      reason: 'branch',
      message: expect.stringContaining('from back to front'),
    });
  });

  test('a joint limit between two poses that are inside it', async () => {
    const robot = arm(['0 0 1', '0 0 0'], ['0 0 1', '1 0 0'])
      .replace('0.1 0.01 0.02', '1 0 0')
      .replace(/(.*)upper="3"/s, '$1upper="2"');
    const poses = [-0.8, 0.8].map((y) => fromXyzRpy([0.9, y, 0], [0, 0, 0]));
    const [limit] = faults(await checked(poseTable(poses, 'start: -1.6, 1.8'), on(robot)));
    expect(limit).toMatchObject({ code: 'joint-limit', joint: 'j2' });
    expect(limit.message).toMatch(/reaches 2\.20\d rad.*upper limit.*meets that limit 1\d% of the way/);
  });
});

describe('at a singularity', () => {
  const codesOf = (result) => faults(result).map(({ code }) => code);

  test.each([[[0, 0.2, 0]], [[0, 0, -0.2]]])('a line that starts on one is still followed, by %j', async (shift) => {
    const start = toolAt(industrial, [0, 0, 0, 0, 0, 0]);
    const result = await checked(poseTable([start, shifted(start, shift)], 'start: 0, 0, 0, 0, 0, 0'), on(INDUSTRIAL));
    expect(codesOf(result)).toEqual(['singular']);
    expect(result.trajectory.joined[1]).toBe(1);
  });

  test('a line that goes exactly through one comes out with the wrist flipped', async () => {
    const from = [0, 0.3, 0.1, 0, 0.4, 0];
    const poses = [from, from.with(4, -0.4)].map((q) => toolAt(industrial, q));
    const result = await checked(poseTable(poses, `start: ${from}`), on(INDUSTRIAL));
    expect(codesOf(result)).toEqual(['singular-crossing']);
    expect(posesOf(result)[1]).toEqual(closeTo(from.with(4, -0.4), 6));
  });

  test('a rounded pose with the arm stretched and the wrist in line is in reach', async () => {
    const rounded = poseTable([toolAt(ur, [0.4, -0.7, 0, 0.9, 0, 0.3])]).replace(/(\.\d{5})\d+/g, '$1');
    expect(codesOf(await checked(rounded))).not.toContain('unreachable');
  });
});

test('a long stretch out of reach is one finding, and ends where the reach begins', async () => {
  const robot = SEARCHED['an offset wrist'];
  const near = toolAt(modelOf(robot), [0, 0.3, 0.1, 0, 1, 0]);
  const poses = Array.from({ length: 301 }, (_, step) => shifted(near, [3 - step / 100, 0, 0]));
  const result = await checked(poseTable(poses), on(robot));
  const solver = InverseSolver.of(result.model);
  const reached = poses.findLastIndex((pose, index) => index > 240 && solver.solve(pose).branches.length === 0);
  expect(faults(result).filter(({ code }) => code === 'unreachable')).toMatchObject([{ first: 0, last: reached }]);
});

describe('speeds', () => {
  const text = poseTable(wristLine(0.06), WRIST_START);
  const tooFast = async (toolSpeed) =>
    faults(await checked(text, on(INDUSTRIAL, { toolSpeed }))).find(({ code }) => code === 'joint-speed');

  test('at a tool speed, the message has the joint, its speed and the highest tool speed, which works', async () => {
    const { message, toolSpeed, choices } = await tooFast(1);
    expect(message).toMatch(
      /^At 1,?000 mm\/s, joint_\d would need [\d.]+ rad\/s, and its limit is .* highest tool speed that works is \d+ mm\/s/,
    );
    expect(await tooFast(toolSpeed)).toBeUndefined();
    expect(await tooFast(choices[0].options.toolSpeed)).toBeUndefined();
    expect(await tooFast(1.05 * toolSpeed)).toBeDefined();
  });

  test('times give the same answer, and so does the same line as a thousand poses', async () => {
    const { toolSpeed } = await tooFast(1);
    const [first] = wristLine(0.06);
    const dense = poseTable(
      Array.from({ length: 1001 }, (_, step) => shifted(first, [0, 0.0006 * step, 0])),
      WRIST_START,
    );
    let step = 0;
    const timed = dense.replace('x,y,z', 'time,$&').replace(/^[-\d]/gm, (digit) => `${0.0006 * step++},${digit}`);
    const found = faults(await checked(timed, on(INDUSTRIAL))).filter(({ code }) => code === 'joint-speed');
    expect(found.map((finding) => finding.toolSpeed / toolSpeed)).toEqual([expect.closeTo(1, 2)]);
  });

  test('a directive may be in mm/s, and a bad one is reported', async () => {
    const codes = async (speed) =>
      faults(await checked(`# tool-speed: ${speed}\n${text}`, on(INDUSTRIAL))).map(({ code }) => code);
    expect(await codes('1000 mm/s')).toContain('joint-speed');
    expect(await codes('10 mm/s')).not.toContain('joint-speed');
    expect(await codes('250')).toContain('bad-option');
  });
});

describe('frames', () => {
  const table = fromXyzRpy([0.5, 0.1, -0.2], [0, 0.3, 2]);
  const robot = UR.replace(
    '</robot>',
    `<link name="table"/>${joint('to_table', 'base_link', 'table', { type: 'fixed', xyz: '0.5 0.1 -0.2', rpy: '0 0.3 2' })}$&`,
  );
  const joints = [urPose(1), urPose(1.2)];
  const poses = joints.map((q) => compose(invert(table), toolAt(ur, q)));
  const start = `start: ${joints[0]}`;
  const stamped = (frame) =>
    `# ${start}\nheader: {frame_id: ${frame}}\nposes:\n- {position: {x: 0.5, y: 0.3, z: 0.3}, orientation: {x: 1, y: 0, z: 0, w: 0}}\n`;
  const yaml = (overrides) => ({ ...on(robot, overrides), name: 'path.yaml' });

  test.each(['base: table', 'frame: table', 'frame: 0.5, 0.1, -0.2, 0, 0.3, 2'])(
    '"# %s" places the poses',
    async (directive) => {
      expect(posesOf(await checked(poseTable(poses, start, directive), on(robot)))).toEqual(closeTo(joints, 7));
    },
  );

  test("a message's frame_id counts, unless the user states a frame", async () => {
    const placeOf = async (overrides) =>
      toolAt(ur, posesOf(await checked(stamped('table'), yaml(overrides)))[0]).translation;
    expect(await placeOf()).toEqual(closeTo(compose(table, fromXyzRpy([0.5, 0.3, 0.3], [0, 0, 0])).translation, 7));
    expect(await placeOf({ frame: 'base_link' })).toEqual(closeTo([0.5, 0.3, 0.3], 7));
  });

  test.each(['camera', 'tool0'])('a frame_id that is not fixed to the base, %s, is a warning', async (frame) => {
    expect(faults(await checked(stamped(frame), yaml()))).toMatchObject([
      { code: 'assumption', choices: [{ options: { frame: 'base_link' } }] },
    ]);
  });
});
