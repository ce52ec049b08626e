import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CellSplitter, DELIMITERS } from '../../../src/core/formats/table/cells';
import { checked, closeTo, expectMarked, posesOf, refusal } from '../../support/check.mjs';
import { csv, INDUSTRIAL, SEVEN_AXIS, UR_CSV, UR_JOINTS, UR_PATH, urPose } from '../../support/fixtures.mjs';

const TIMED = UR_PATH.map((q, i) => [i, ...q]);
const DEGREES = UR_PATH.map((q) => q.map((value) => (value * 180) / Math.PI));
const six = (make) => [0, 1, 2, 3, 4, 5].map(make);
const headed = (labels, rows = UR_PATH, delimiter = ',') => csv([labels, ...rows], delimiter);
const twice = (first, second) =>
  headed(
    [...six(first), ...six(second)],
    UR_PATH.map((q) => [...six(() => 0.5), ...q]),
  );

test.each([
  ['no header', csv(UR_PATH), 3],
  ['joint names', UR_CSV, 4],
  [
    'names in another order, among other columns',
    headed(
      ['note', ...UR_JOINTS.toReversed(), 'gripper'],
      UR_PATH.map((q) => ['go', ...q.toReversed(), 40]),
    ),
    4,
  ],
  ['upper case', UR_CSV.toUpperCase(), 4],
  ['prefixed names', headed(UR_JOINTS.map((name) => `left_${name}`)), 4],
  ['names without "joint"', headed(UR_JOINTS.map((name) => `${name.replace('_joint', '')}.pos`)), 4],
  ['pendant names', headed(['Base', 'Shoulder', 'Elbow', 'Wrist 1', 'Wrist 2', 'Wrist 3']), 4],
  ['q1', headed(six((i) => `q${i + 1}`)), 4],
  ['J0', headed(six((i) => `J${i}`)), 4],
  [
    'Axis 1',
    headed(
      six((i) => `Axis ${i + 1}`),
      UR_PATH,
      ', ',
    ),
    4,
  ],
  [
    'Axis 1 between spaces',
    headed(
      six((i) => `Axis ${i + 1} (rad)`),
      UR_PATH,
      '  ',
    ),
    4,
  ],
  [
    'numbers out of order',
    headed(
      six((i) => `q${6 - i}`),
      UR_PATH.map((q) => q.toReversed()),
    ),
    4,
  ],
  ["pandas's own header", headed(['', ...six((i) => i)], TIMED), 4],
  [
    'speeds before positions',
    twice(
      (i) => `${UR_JOINTS[i]}_vel`,
      (i) => UR_JOINTS[i] + '_pos',
    ),
    4,
  ],
  [
    'speeds known by their unit',
    twice(
      (i) => `q${i} [rad/s]`,
      (i) => `q${i} [rad]`,
    ),
    4,
  ],
  [
    'targets before actual values',
    twice(
      (i) => `target_q_${i}`,
      (i) => `actual_q_${i}`,
    ),
    4,
  ],
  ['an unlabelled time', csv(TIMED, ' '), 3],
  ['tabs', headed(UR_JOINTS, UR_PATH, '\t'), 4],
  ['semicolons and decimal commas', UR_CSV.replaceAll(',', ';').replaceAll('.', ','), 4],
  ['quoted cells', UR_CSV.replace(/[^,\n]+/g, '"$&"'), 4],
  [
    'a commented header',
    `# ${headed(
      UR_JOINTS.toReversed(),
      UR_PATH.map((q) => q.toReversed()),
      ' ',
    )}`,
    4,
  ],
  ['a comment with as many words as columns', `# recorded in the lab last week\n${csv(UR_PATH, ' ')}`, 4],
  ['a title and empty rows', `Weld 3,,,\n\n${UR_CSV.replaceAll('\n', '\n,,,\n')}`, 9],
  ['comments after values', csv(UR_PATH).replaceAll('\n', ' # note, 1, 2\n'), 3],
  [
    'a note that spans lines',
    headed(
      [...UR_JOINTS, 'note'],
      UR_PATH.map((q, i) => [...q, i ? 'x' : '"one,\ntwo"']),
    ),
    5,
  ],
  ['CRLF', UR_CSV.replaceAll('\n', '\r\n'), 4],
  ['CR', UR_CSV.replaceAll('\n', '\r'), 4],
  ['a byte-order mark', `\ufeff${UR_CSV}`, 4],
  ['UTF-16', Buffer.from(`\ufeff${UR_CSV}`, 'utf16le'), 4],
  [
    'degrees in the labels',
    headed(
      UR_JOINTS.map((name) => `${name}_deg`),
      DEGREES,
    ),
    4,
  ],
  [
    'degrees in a Windows code page',
    Buffer.from(
      headed(
        six((i) => `A${i + 1} [°]`),
        DEGREES,
      ),
      'latin1',
    ),
    4,
  ],
  ['degrees in a row of units', csv([UR_JOINTS, six(() => 'deg'), ...DEGREES]), 5],
  ['degrees that nobody states', csv(DEGREES), 3],
])('reads %s', async (_, text, line) => {
  const result = await checked(text);
  expect(posesOf(result)).toEqual(closeTo(UR_PATH));
  expect(result.findings.filter(({ severity }) => severity !== 'info')).toMatchObject([
    { code: 'near-singular', waypoint: 2, range: { line } },
  ]);
});

test('underlines only the joint values, marks each bad row, and checks the rest', async () => {
  const { findings, trajectory } = await expectMarked(`time,${UR_JOINTS},note
«bad-waypoint|0,0.4,-1.2,1.5»
1,0.4,«bad-waypoint|nan»,1.5,-1.1,0.9,0.25,a
2,«near-singular|${urPose(0.015)}»,b
«bad-waypoint|3,0.4,-1.2,,-1.1,0.9,0.25,c»
«bad-waypoint|4,0.4,-1.2,1,5,-1.1,0.9,0.25,7»
5,0.4,-1.2,1.5,-1.1,«bad-waypoint|1e300»,0.25,e
«bad-waypoint|soon»,${urPose(1)},f
7,${urPose(1)}
7.5,0.4,«bad-waypoint|(1.2)»,1.5,-1.1,0.9,0.25,g
8,${urPose(1)},h
`);
  expect(trajectory.count).toBe(4);
  expect(findings[1].message).toBe(
    'shoulder_lift_joint is "nan", which is not a number. This waypoint was not checked.',
  );
});

test('a row with one value too many is not read with its joints shifted', async () => {
  await expectMarked(`${UR_JOINTS}\n${urPose(1)}\n«bad-waypoint|0.4,-1,2,1.5,-1.1,0.9,0.25»\n${urPose(1)}\n`);
});

test('a stray quote does not swallow the rows after it', async () => {
  const rows = UR_PATH.map((q, i) => [...q, i === 0 || i === 4 ? '"a' : 'b']);
  expect(posesOf(await checked(headed([...UR_JOINTS, 'note'], rows)))).toEqual(UR_PATH);
});

test('follows joint names that stand in the rows, as they change', async () => {
  const row = (time, names, values) => [time, ...names, ...values, ...values.map(() => 0)];
  const labels = ['%time', ...['name', 'position', 'velocity'].flatMap((field) => six((i) => `field.${field}${i}`))];
  const rows = [
    row(1e18, UR_JOINTS.toReversed(), urPose(1).reverse()),
    row(1e18, ['finger'], [0.1]),
    row(1.000000002e18, UR_JOINTS, urPose(0.5)),
  ];
  const result = await checked(headed(labels, rows));
  expect([posesOf(result), result.findings]).toEqual([[urPose(1), urPose(0.5)], []]);
  expect(result.trajectory.times[1] - result.trajectory.times[0]).toBeCloseTo(2, 5);
});

test.each([
  ['too few columns', csv(UR_PATH.map((q) => q.slice(0, 4))), /4 values, but the chain has 6 joints/],
  ['too many columns', csv(UR_PATH.map((q) => [...q, 1, 2])), /8 values.*6 joints.*header/],
  ['too many numbered joints', headed([...six((i) => `q${i}`), 'q6'], TIMED), /7 numbered joints.*6 joints/],
  ['a missing joint', UR_CSV.replace('elbow_joint', 'gripper'), /5 of the chain's 6 joints. It has no elbow_joint/],
  ["another robot's names", headed(six((i) => `${'abcdef'[i]}x_joint`)), /None of the file's names/],
  [
    'two sets of joints',
    twice(
      (i) => `raw_${UR_JOINTS[i]}`,
      (i) => `smooth_${UR_JOINTS[i]}`,
    ),
    /could each hold the same joint/,
  ],
  ['a repeated column', headed([...UR_JOINTS, 'elbow_joint'], TIMED), /could each hold the same joint/],
  ['only speeds', headed(UR_JOINTS.map((name) => `${name}_velocity`)), /None of the file's names/],
  ['a header that is too short', headed(UR_JOINTS, TIMED), /6 names, but the rows have 7/],
  ['an ordinary table', 'part,count,price\nbolt,4,0.2\n', /is a joint of the robot/],
  ['prose', 'Nothing to see here.\n', /no rows of numbers/],
  ['an empty file', '', /no rows of numbers/],
])('refuses %s, and says why', async (_, text, message) => {
  expect((await refusal(text)).message).toMatch(message);
});

test('does not take a time column for a first joint', async () => {
  const rows = Array.from({ length: 60 }, (_, i) => [(i * 0.008).toFixed(3), ...urPose(1)]);
  expect((await refusal(csv(rows), { files: { 'a.urdf': SEVEN_AXIS } })).message).toMatch(/looks like time/);
});

test('numbers do not overrule names that leave a joint missing', async () => {
  const text = headed([1, 2, 4, 5, 6, 7].map((n) => `joint_${n}`));
  expect((await refusal(text, { files: { 'a.urdf': INDUSTRIAL } })).message).toMatch(/no joint_3/);
});

test('a long table reads the same however it is cut into pieces', async () => {
  const rows = Array.from({ length: 4000 }, (_, i) => [
    i,
    ...urPose(i === 3500 ? 0.015 : 1 + i / 1e4),
    i % 7 ? 'é' : '"a\r\nb"',
  ]);
  const text = headed(['time', ...UR_JOINTS, 'note'], rows).replaceAll(/(?<!\r)\n/g, '\r\n');
  for (const pieceLength of [997, 65_537, 1e6]) {
    const result = await checked(text, { pieceLength });
    expect(posesOf(result)).toEqual(rows.map((row) => row.slice(1, 7)));
    expect(result.findings).toMatchObject([{ waypoint: 3500, range: { line: 4002, column: 6 } }]);
  }
});

test('a flood of bad rows is cut short, and counted', async () => {
  const { findings } = await checked(UR_CSV + '1,2,3\n'.repeat(3) + csv(Array(300).fill([9, 'x', 0, 0, 0, 0, 0])));
  expect(findings).toHaveLength(201);
  expect(findings.at(-1).message).toMatch(/103 more bad rows/);
});

test('a row that the plain splitter takes has the cells and numbers that the full one finds', () => {
  const cell = fc.oneof(
    { weight: 8, arbitrary: fc.stringMatching(/^ ?-?\d{1,12}(\.\d{0,25})?$/) },
    fc.stringMatching(/^[-+.,e#"\d \t]{0,5}$/),
  );
  const cellsOf = (splitter, end) => [end, splitter.texts(), splitter.numbers()];
  let taken = 0;
  const rows = [fc.constantFrom(...DELIMITERS), fc.array(cell, { maxLength: 5 }), fc.constantFrom('\n', '\r\n1', '')];
  const agrees = (delimiter, cells, ending) => {
    const [text, plain, full] = [
      cells.join(delimiter) + ending,
      new CellSplitter(delimiter),
      new CellSplitter(delimiter),
    ];
    const end = plain.splitPlain(text, 0);
    if (end >= 0 && ++taken) expect(cellsOf(plain, end)).toEqual(cellsOf(full, full.split(text, 0)));
  };
  fc.assert(fc.property(...rows, agrees), { numRuns: 3000 });
  expect(taken).toBeGreaterThan(500);
});
