import { dump } from 'js-yaml';
import { expect, test } from 'vitest';
import { checked, closeTo, expectMarked, posesOf, refusal } from '../../support/check.mjs';
import { UR_JOINTS, UR_PATH, urPose } from '../../support/fixtures.mjs';

const message = (time) => ({
  header: { stamp: { sec: 0, nanosec: 0 }, frame_id: '' },
  points: UR_PATH.map((q, i) => ({
    velocities: q.map(() => 0),
    positions: [0.02, ...q.toReversed()],
    time_from_start: time(i),
  })),
  joint_names: ['finger', ...UR_JOINTS.toReversed()],
});
const ROS2 = message((i) => ({ sec: i, nanosec: 5e8 }));
const TIMES = [0.5, 1.5, 2.5, 3.5, 4.5];
const [json, yaml] = [{ name: 'path.json' }, { name: 'path.yaml' }];

test.each([
  ['arrays of arrays', JSON.stringify(UR_PATH, null, 2), undefined],
  ['arrays with a time', JSON.stringify(UR_PATH.map((q, i) => [i + 0.5, ...q])), TIMES],
  [
    'arrays under a header',
    JSON.stringify([[...UR_JOINTS.toReversed(), 't'], ...UR_PATH.map((q, i) => [...q.toReversed(), i + 0.5])]),
    TIMES,
  ],
  ['a JointTrajectory in JSON', JSON.stringify(ROS2), TIMES],
  [
    'JSON with comments and trailing commas',
    `// saved by hand\n${JSON.stringify(ROS2, null, 1).replace(/\n\s*\]/g, ',$&')}`,
    TIMES,
  ],
  ['numbers in quotes', JSON.stringify(UR_PATH.map((q) => q.map(String))), undefined],
  ['a JointTrajectory in block YAML', dump(ROS2), TIMES],
  [
    'a ROS 1 JointTrajectory in flow YAML',
    dump(
      message((i) => ({ secs: i, nsecs: 5e8 })),
      { flowLevel: 3 },
    ),
    TIMES,
  ],
  ['a plain number as the time', dump(message((i) => i + 0.5)), TIMES],
  ['times that were never set', dump(message(() => 0)), undefined],
])('reads %s, whatever the extension', async (_, text, times) => {
  const result = await checked(text, { name: 'path.txt' });
  expect(posesOf(result)).toEqual(UR_PATH);
  expect(result.trajectory.times && [...result.trajectory.times]).toEqual(times && closeTo(times));
  expect(result.findings).toMatchObject([{ code: 'near-singular', waypoint: 2 }]);
});

test("underlines the waypoint's own values in one-line JSON", async () => {
  await expectMarked(
    `[[${urPose(1)}],[«near-singular|${urPose(0.015)}»],[${urPose(1)}],[«singular|${urPose(0)}»]]`,
    json,
  );
});

test('marks bad waypoints in JSON, and checks the rest', async () => {
  await expectMarked(
    `[
  [${urPose(1)}],
  «bad-waypoint|[0.4, -1.2]»,
  [0.4, «bad-waypoint|NaN», 1.5, -1.1, 0.9, 0.25],
  [0.4, -1.2, «bad-waypoint|-Infinity», -1.1, 0.9, 0.25],
  [0.4, -1.2, 1.5, «bad-waypoint|1.1.1», 0.9, 0.25],
  «bad-waypoint|null»,
  [«near-singular|${urPose(0.015)}»]
]`,
    json,
  );
});

test.each([
  ['a missing bracket', `[\n[${urPose(1)},\n[${urPose(1)}],\n[${urPose(0.015)}]\n]`, json, 2],
  ['a missing comma', `[\n[${urPose(1)}]\n[${urPose(1)}],\n[${urPose(0.015)}]\n]`, json, 3],
  ['a file cut short', `[\n[${urPose(1)}],\n[${urPose(1)}],\n[${urPose(0.015)}],\n[0.4,`, json, 5],
  [
    'an unclosed list',
    `points:\n- positions: [0.4, -1.2,\n- positions: [${urPose(1)}]\n- positions: [${urPose(0.015)}]\n`,
    yaml,
    2,
  ],
  ['bad indentation', `points:\n- positions: [${urPose(1)}]\n   oops: 1\n- positions: [${urPose(0.015)}]\n`, yaml, 3],
])('%s is reported on its line, and the rest is checked', async (_, text, options, line) => {
  const { findings } = await checked(text, options);
  expect(findings.filter(({ code }) => code === 'near-singular')).toMatchObject([{ range: { line: 4 } }]);
  expect(findings.filter(({ code }) => code === 'bad-waypoint')).toMatchObject([{ range: { line } }]);
});

test('marks bad points in YAML, and underlines an alias where it is used', async () => {
  await expectMarked(
    `joint_names: [${UR_JOINTS}]
points:
- positions: &close [«near-singular|${urPose(0.015)}»]
- positions: «bad-waypoint|[0.4, -1.2]»
- positions: [0.4, -1.2, «bad-waypoint|.nan», -1.1, 0.9, 0.25]
- positions: «bad-waypoint|[]»
- positions: «near-singular|*close»
`,
    yaml,
  );
});

test.each([
  ['a missing joint', dump({ ...ROS2, joint_names: ROS2.joint_names.with(4, 'other') }), /no elbow_joint/],
  ['no numbers', '{"name": "x"}', /no lists of joint values/],
  ['deep JSON', '['.repeat(5000), /nested more than 200/],
  ['deep YAML', `a: ${'['.repeat(5000)}`, /nested more than 200/],
])('refuses %s', async (_, text, reason) => {
  expect((await refusal(text, { name: 'path.txt' })).message).toMatch(reason);
});

const Q = `[${urPose(1)}]`;
test.each([
  ['JSON Lines', (time) => `{"t": ${time}, "q": ${Q}}\n{"t": 1, "q": ${Q}}\n{"t": 2, "q": ${Q}}`, [NaN, 1, 2]],
  ['arrays', (time) => `[${[0, time, 2].map((t) => `[${t}, ${urPose(1)}]`)}]`, [0, NaN, 2]],
  [
    'a stamped message',
    (time) =>
      `{"header": {"stamp": 9}, "points": [${[0, time, 2].map((t) => `{"positions": ${Q}, "time_from_start": ${t}}`)}]}`,
    [0, NaN, 2],
  ],
])('a damaged time in %s is marked, and its waypoint is kept', async (_, write, times) => {
  const { trajectory } = await expectMarked(write('«bad-waypoint|"0.5x"»'));
  expect([...trajectory.times]).toEqual(times);
  await expectMarked(write('null'));
});

test('a key that only sounds like a time is left alone', async () => {
  const line = (time) => `{"t": ${time}, "state": {"time_source": "ntp", "q": ${Q}}}\n`;
  expect([...(await expectMarked(line(0) + line(1))).trajectory.times]).toEqual([0, 1]);
});
