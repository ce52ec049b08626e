// Whatever could be a waypoint is checked, or a finding covers it.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, posesOf } from '../../support/check.mjs';
import { UR_JOINTS, urPose } from '../../support/fixtures.mjs';

const SPEEDS = [0.1, -0.1, 0.1, 0.2, 0.3, 0.1];
const NAMES = JSON.stringify(UR_JOINTS);
const block = (values, indent = '') => values.map((value) => `${indent}- ${value}`).join('\n');

/** `record` writes one waypoint, given as the texts of its values. */
const SYNTAXES = {
  CSV: { head: `time,${UR_JOINTS}`, record: (q, i) => `${i},${q}` },
  'a bare table': { record: (q) => q.join(' ') },
  'a list in a cell': { head: 'time,joint_positions', record: (q, i) => `${i},"${q}"` },
  'rows with tags': { record: (q) => `positions,${q}\nvelocities,${SPEEDS}` },
  'rostopic echo -p': {
    head: `%time,${[0, 1, 2, 3, 4, 5].map((j) => `field.name${j}`)},${[0, 1, 2, 3, 4, 5].map((j) => `field.position${j}`)}`,
    record: (q, i) => `${i + 1}000000000,${UR_JOINTS},${q}`,
  },
  'ros2 topic echo --csv': { record: (q, i) => `${i + 1},0,,${UR_JOINTS},${q},,` },
  'a trajectory as CSV': { record: (q, i) => `0,0,,${UR_JOINTS},${q},,,,${i + 1},0` },
  'JSON arrays': { name: 'a.json', head: '[', record: (q) => `[${q}],`, tail: ']' },
  'a JSON message': {
    name: 'a.json',
    head: `{"joint_names": ${NAMES}, "points": [`,
    record: (q) => `{"positions": [${q}], "velocities": [${SPEEDS}]},`,
    tail: ']}',
  },
  'JSON Lines': { name: 'a.jsonl', record: (q, i) => `{"t": ${i}, "q": [${q}]}` },
  'a YAML message': {
    name: 'a.yaml',
    head: `joint_names: ${NAMES}\npoints:`,
    record: (q) => `- positions: [${q.join(', ')}]`,
  },
  'named poses': {
    name: 'a.yaml',
    head: 'poses:',
    record: (q, i) => `  ${['t', 'n', 'load', 'upper', 'home'][i % 5]}${i > 4 ? `_${i}` : ''}: [${q.join(', ')}]`,
  },
  'an echo': { record: (q) => `name:\n${block(UR_JOINTS)}\nposition:\n${block(q)}\nvelocity: []\n---` },
  'a log': { record: (q, i) => `[INFO] [17000000${i}.5] [mover]: joint positions: ${q.join(' ')}` },
  rclpy: {
    record: (q) => `trajectory_msgs.msg.JointTrajectoryPoint(positions=[${q.join(', ')}], velocities=[${SPEEDS}])`,
  },
  SRDF: {
    name: 'a.srdf',
    head: '<robot name="r">',
    record: (q) =>
      `<group_state name="s">${q.map((value, j) => `<joint name="${UR_JOINTS[j] ?? 'x'}" value="${value}"/>`).join('')}</group_state>`,
    tail: '</robot>',
  },
};
const FOREIGN = [
  '',
  '# a note, 1, 2',
  'Done',
  'user@cell:~$ ros2 run mover mover',
  '[WARN] [1700000000.1] [driver]: cycle took 12 ms',
  'A message was lost!!!\n\ttotal count change:1\n\ttotal count: 1---',
  '^C',
];
const DAMAGES = [
  (q) => q.with(2, 'nan'),
  (q) => q.with(1, 'oops'),
  (q) => q.with(0, 'oops'),
  (q) => q.with(5, '0.2.5'),
  (q) => q.toSpliced(3, 1),
  (q) => [...q, '0.5'],
];

const steps = fc.array(
  fc.record({
    foreign: fc.option(fc.constantFrom(...FOREIGN), { freq: 2 }),
    damage: fc.oneof({ weight: 3, arbitrary: fc.constant(-1) }, fc.nat(DAMAGES.length - 1)),
  }),
  { minLength: 3, maxLength: 12 },
);

test.each(Object.keys(SYNTAXES))('in %s, each planted waypoint is checked or covered by a finding', async (syntax) => {
  const { name = 'a.txt', head, record, tail } = SYNTAXES[syntax];
  let checkedCount = 0;
  const holds = async (drawn) => {
    const lines = head ? head.split('\n') : [];
    const planted = drawn.map(({ foreign, damage }, index) => {
      if (foreign !== null) lines.push(...foreign.split('\n'));
      const q = urPose(1 + index / 100);
      const first = lines.length + 1;
      lines.push(...record((DAMAGES[damage] ?? ((same) => same))(q.map(String)), index).split('\n'));
      return { q, first, last: lines.length };
    });
    const text = `${[...lines, tail ?? ''].join('\n')}\n`;
    const result = await check(text, { name });
    // A refusal covers the whole file.
    if (result.status === 'refused') return;

    const read = posesOf(result).map(String);
    const problems = result.findings.filter(({ severity }) => severity !== 'info');
    const counted = problems.filter(({ code }) => code === 'unchecked-waypoint');
    const isCovered = ({ first, last }) =>
      problems.some(({ range }) => range.line <= last && range.endLine >= first) ||
      counted.some(({ range, message }) => range.line <= last && message.endsWith('This is the first.'));
    expect(
      planted.filter((one) => !read.includes(String(one.q)) && !isCovered(one)),
      text,
    ).toEqual([]);
    // Nothing else became a waypoint without a word.
    if (problems.length === 0) expect(read, text).toEqual(planted.map(({ q }) => String(q)));
    checkedCount += read.length;
  };
  await fc.assert(fc.asyncProperty(steps, holds));
  expect(checkedCount).toBeGreaterThan(100);
});
