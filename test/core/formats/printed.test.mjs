import { expect, test } from 'vitest';
import { checked, closeTo, expectMarked, posesOf } from '../../support/check.mjs';
import { UR_JOINTS, UR_PATH, urPose } from '../../support/fixtures.mjs';

const SPEEDS = '0.1, -0.1, 0.1, 0.2, 0.3, 0.1';
const each = (write, between = '\n') => `${UR_PATH.map((q, i) => write(q.join(', '), i, q)).join(between)}\n`;
const indented = (text, indent) => text.replace(/^(?=.)/gm, indent);
const stamp = (i) => `time_from_start: \n  secs: ${i}\n  nsecs:         0`;
const point = (q, i) => `positions: [${q}]\nvelocities: [${SPEEDS}]\neffort: []\n${stamp(i)}`;
const rospy = `header: \n  seq: 4\n  frame_id: ''\njoint_names: \n${UR_JOINTS.map((name) => `  - ${name}\n`).join('')}points: \n${each((q, i) => `  - \n${indented(point(q, i), '    ')}`)}`;
const items = (values) => values.map((value) => `- ${value}\n`).join('');
const echoed = (q, i) =>
  `header:\n  stamp:\n    sec: ${i + 9}\n    nanosec: 0\nname:\n${items(UR_JOINTS.toReversed())}position:\n${items(q.toReversed())}velocity: []\n`;
const LOST = 'A message was lost!!!\n\ttotal count change:1\n\ttotal count: 1---\n';
const dumped = (type, fields) =>
  `!!python/object/new:msgs.${type}\nstate:\n${fields.map((field) => `- ${indented(field, '  ').trim()}\n`).join('')}`;
const pointFields = (prefix) =>
  UR_PATH.flatMap((_, i) => [
    ...[0, 1, 2, 3, 4, 5].map((j) => `${prefix}${i}.positions${j}`),
    `${prefix}${i}.time_from_start`,
  ]);

test.each([
  ['an echo under its prompt', `me@cell:~/ws$ rostopic echo /goal\n${rospy}---\n^C\n`, true],
  [
    'a message after a log prefix',
    `[INFO] [17.5]: planning\n[INFO] [17.6]: plan: joint_trajectory: \n${indented(rospy, '  ')}`,
    true,
  ],
  [
    "a node's output in a launch",
    indented(`\x1b[0m[INFO] [17.5] [mover]: sending\x1b[0m\n${rospy}`, '[mover-3] '),
    true,
  ],
  ['a message in a Markdown fence', `It stops here:\n\`\`\`\n${rospy}\`\`\`\nAny idea?\n`, true],
  ['a message in comments', indented(rospy, '// '), true],
  ['a list of points from rospy', `[${each(point, ', ').trim()}]\n`, true],
  [
    'messages from rclpy',
    each(
      (q, i) =>
        `[INFO] [1.5] [n]: got sensor_msgs.msg.JointState(header=std_msgs.msg.Header(stamp=builtin_interfaces.msg.Time(sec=${i + 1}, nanosec=0), frame_id=''), name=${JSON.stringify(UR_JOINTS).replaceAll('"', "'")}, position=array('d', [${q}]), velocity=array('d'), effort=[${SPEEDS}])`,
    ),
    true,
  ],
  [
    'a message from roscpp',
    `joint_names[]\n${UR_JOINTS.map((name, j) => `  joint_names[${j}]: ${name}\n`).join('')}points[]\n${each((_, i, q) => `  points[${i}]: \n    positions[]\n${q.map((value, j) => `      positions[${j}]: ${value}\n`).join('')}    velocities[]\n    time_from_start: ${i}.000000000`)}`,
    true,
  ],
  ['an echo with lost messages', LOST + each((_, i, q) => `${echoed(q, i)}---\n${i === 2 ? LOST : ''}`, ''), true],
  ['messages with nothing between them', each((_, i, q) => echoed(q, i), ''), true],
  ['an echo of one field', each((q) => `array('d', [${q}])\n---`), false],
  ['labelled rows', `A plan\n${each((q, i) => `point: ${i}\npositions: , ${q}\nvelocities: , ${SPEEDS}\n`)}`, false],
  [
    'rows under a heading',
    `[INFO] [1.5]: Joint positions (rad):\n${each((q) => `[${q}]`)}[INFO] [1.5]: Joint velocities:\n[${SPEEDS}]\n[${SPEEDS}]\n`,
    false,
  ],
  [
    'a line for each joint',
    each((_, i, q) => UR_JOINTS.map((name, j) => `[ INFO] [${i}.5]: Joint ${name}: ${q[j]}`).join('\n')),
    false,
  ],
  [
    "Python's logging",
    each((q, i) => `1700000000.5:DEBUG:mover.py;{'t': ${i}, 'joints': [${q}], 'error': None}`),
    true,
  ],
  [
    'several assignments',
    `velocities = [[${SPEEDS}], [${SPEEDS}]]\npath = [${each((q) => `[${q}]`, ',\n  ')}]\n`,
    false,
  ],
  [
    'a command with its message',
    `$ ros2 topic pub /goal T "{points: [${each((q) => `{positions: [${q}]}`, ', ').trim()}]}"\n`,
    false,
  ],
  [
    "yaml.dump of rospy's objects",
    dumped('JointTrajectory', [
      dumped('Header', ['0', dumped('Time', ['0', '0']), "''"]),
      `[${UR_JOINTS.join(', ')}]`,
      each(
        (q, i) =>
          `- ${indented(dumped('JointTrajectoryPoint', [`!!python/tuple [${q}]`, `[${SPEEDS}]`, '[]', '[]', dumped('Duration', [`${i}`, '0'])]), '  ').trim()}`,
      ),
    ]),
    true,
  ],
  [
    "yaml.dump of rclpy's objects",
    each(
      (q) =>
        `- ${indented(dumped('JointTrajectoryPoint', ['null', `_positions: !!python/object/apply:array.array\n- d\n- [${q}]\n_velocities: [${SPEEDS}]`]), '  ').trim()}`,
    ),
    false,
  ],
  [
    'a trajectory from rostopic echo -p',
    `%time,${UR_JOINTS.map((_, j) => `field.joint_names${j}`)},${pointFields('field.points')}\n5,${UR_JOINTS},${UR_PATH.map((q, i) => [...q, i * 1e9])}\n`,
    true,
  ],
  [
    'a trajectory from ros2 topic echo --csv',
    `0,0,,${UR_JOINTS},${UR_PATH.map((q, i) => [...q, ...q, '', '', i, 0])}\n`,
    true,
  ],
])('reads %s', async (_, text, isTimed) => {
  const result = await checked(text, { name: 'pasted.txt' });
  expect(posesOf(result)).toEqual(closeTo(UR_PATH));
  expect(result.findings.filter(({ severity }) => severity !== 'info')).toMatchObject([
    { code: 'near-singular', waypoint: 2 },
  ]);
  expect(result.trajectory.joined[4]).toBe(1);
  const { times } = result.trajectory;
  expect(times && times[4] - times[0]).toEqual(isTimed ? closeTo(4) : undefined);
});

test('underlines the values themselves, behind colour codes and prefixes', async () => {
  await expectMarked(
    `\x1b[32m[INFO] [1.5] [n]: joints: «near-singular|${urPose(0.015).join(' ')}»\x1b[0m\n[INFO] [1.6] [n]: joints: [0.4, «bad-waypoint|x», 1, 1, 1, 1]\n`,
  );
});

test('a lost-message notice long after the start costs no message, and is noted', async () => {
  const text = Array.from({ length: 600 }, (_, i) => `${echoed(urPose(1), i)}---\n${i === 598 ? LOST : ''}`).join('');
  const { trajectory, findings } = await checked(text, { name: 'a.yaml' });
  expect([text.length > 1e5, trajectory.count]).toEqual([true, 600]);
  expect(findings).toMatchObject([{ code: 'left-out', message: expect.stringContaining('lost') }]);
});

test.each([
  ['YAML', `points:\n- positions: [${urPose(1)}]\n- «unchecked-waypoint|...»\n`.replace(/«.*»/, "'$&'")],
  ['CSV', `0,0,,${UR_JOINTS},${urPose(1)},,,,1,0,«unchecked-waypoint|...»\n`],
  ["numpy's print", `[[${urPose(1).join(' ')}]\n «unchecked-waypoint|...»\n [${urPose(1).join(' ')}]]\n`],
])('a list that was cut short in %s is a warning', async (_, fixture) => {
  expect((await expectMarked(fixture)).findings[0].message).toContain('--full-length');
});
