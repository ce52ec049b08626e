import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from '../../../src/core/base/text/textEdit';
import { Lens } from '../../../src/core/check/lens';
import { analysePose } from '../../../src/core/kinematics/metrics/pose';
import { seededRandom } from '../../../src/core/kinematics/sampling';
import { checked, MemoryFiles, modelOf, posesOf } from '../../support/check.mjs';
import { csv, INDUSTRIAL, PLANAR, SEVEN_AXIS, UR, UR_JOINTS, urPose } from '../../support/fixtures.mjs';

/** The remedy for a text's first finding with this code, and the check of the text that its fix leaves. */
async function remedy(text, code, { name = 'path.csv', robot = UR } = {}) {
  const files = { 'arm.urdf': robot };
  const lens = new Lens(new MemoryFiles({ ...files, [name]: text }));
  const request = { path: `/w/${name}`, isExplicit: true };
  const before = await lens.check(request);
  const finding = before.findings.find((other) => other.code.endsWith(code));
  if (!finding) return {};
  const [{ fix, obstacle, ignore }] = await lens.remedies(request, [finding]);
  const fixed = fix && applyEdits(text, fix.edits);
  return { before, finding, fix, obstacle, ignore, fixed, after: fix && (await checked(fixed, { name, files })) };
}

const faults = ({ findings }) => findings.filter(({ severity }) => severity !== 'info').map(({ code }) => code);
const withoutNumbers = (text) => text.replace(/-?\d+(\.\d+)?(e-?\d+)?/g, '0');
const degrees = (q) => q.map((value) => ((value * 180) / Math.PI).toFixed(2));

const WRITERS = {
  'a.csv': (poses) => `# unit: deg\r\n${poses.map((q) => `${degrees(q).join(' ; ')}  # note\r\n`).join('')}`,
  'a.json': (poses) =>
    JSON.stringify(
      poses.map((q) => q.map((value) => Number(value.toFixed(5)))),
      null,
      1,
    ),
  'a.yaml': (poses) =>
    `points:\n${poses.map((q) => `  - positions: [${q.map((value) => value.toFixed(4))}] # note\n`).join('')}`,
};
/** A robot, a healthy pose, and the joint that makes it singular at 0. */
const ARMS = [
  [UR, urPose(1), 4],
  [UR, [0.4, -0.7, 1, -1.1, 1.2, 0], 2],
  [INDUSTRIAL, [0, 0.35, 0.17, 0.3, 1, 0], 4],
  [SEVEN_AXIS, [0, 1, 0.3, 1, 0.2, 0.9, 0], 3],
  [SEVEN_AXIS, [0, 0.7, 0.3, -1.4, Math.PI / 2, 1, 0], 5],
  [PLANAR, [0.3, 1], 1],
];

test('every fix that is offered clears its finding, at the stated cost, and changes only numbers', async () => {
  let offered = 0;
  const cases = [
    fc.constantFrom(...ARMS),
    fc.constantFrom(...Object.keys(WRITERS)),
    fc.constantFrom(1, 3, 40),
    fc.integer(),
  ];
  await fc.assert(
    fc.asyncProperty(...cases, async ([robot, base, joint], name, half, seed) => {
      const random = seededRandom(seed);
      const [nearest, drift] = [0.012 * random(), base.map(() => 0.2 * (random() - 0.5))];
      const poses = Array.from({ length: 2 * half + 1 }, (_, i) => {
        const along = i / half - 1;
        return base.map((value, j) => (j === joint ? nearest + 0.5 * along ** 2 : value + drift[j] * along));
      });
      const text = WRITERS[name](poses);
      const { before, fix, fixed, after } = await remedy(text, 'singular', { name, robot });
      if (!fix) return;
      offered++;
      expect(withoutNumbers(fixed)).toBe(withoutNumbers(text));
      expect(faults(after).length).toBeLessThan(faults(before).length);
      const model = modelOf(robot);
      const [old, now] = [before, after].map((result) => posesOf(result).map((q) => analysePose(model, q)));
      expect(now[half].level).toBe('ok');
      for (const { q } of now)
        expect(model.chain.joints.filter(({ lower, upper }, j) => q[j] < lower || q[j] > upper)).toEqual([]);
      const shift = Math.max(
        ...now.map(({ position }, i) => Math.hypot(...position.map((x, k) => x - old[i].position[k]))),
      );
      const stated = fix.title.includes('keeps the tool pose') ? 0 : Number(/([\d.]+) mm/.exec(fix.title)[1]);
      expect(Math.abs(1000 * shift - stated)).toBeLessThan(0.15);
    }),
    { numRuns: 40 },
  );
  expect(offered).toBeGreaterThan(25);
}, 60_000);

test('a redundant arm keeps its tool pose', async () => {
  const { fix, after } = await remedy(csv([[0, 0.7, 0.3, -1.4, Math.PI / 2, 0.01, 0]]), 'singular', {
    robot: SEVEN_AXIS,
  });
  expect(fix.title).toBe('Move away from the singularity (keeps the tool pose)');
  expect(faults(after)).toEqual([]);
});

test('a dense run is blended, with no step much larger than before', async () => {
  const wrists = Array.from({ length: 201 }, (_, i) => 0.005 + 0.5 * (i / 100 - 1) ** 2);
  const { before, after } = await remedy(csv([UR_JOINTS, ...wrists.map(urPose)]), 'singular');
  const largestStep = (result) =>
    Math.max(...posesOf(result).map((q, i, all) => Math.hypot(...q.map((value, j) => value - (all[i - 1] ?? q)[j]))));
  expect(faults(after)).toEqual([]);
  expect(largestStep(after)).toBeLessThan(1.2 * largestStep(before));
});

test.each([
  ['singular', [0.5, 0, -0.5]],
  ['singular-crossing', [0.5, -0.5]],
])('a true crossing (%s) gets no fix, and says why', async (code, wrists) => {
  const { fix, obstacle } = await remedy(csv([UR_JOINTS, ...wrists.map(urPose)]), code);
  expect(fix).toBeUndefined();
  expect(obstacle).toMatch(/passes through the singularity/);
});

test('slowing a stretch delays what follows, and leaves the poses', async () => {
  const rows = [0, 0.1, 1.5, 1.6].map((pan, i) => [(0.2 * i).toFixed(2), ...urPose(1).with(0, pan)]);
  const { before, after } = await remedy(csv([['time', ...UR_JOINTS], ...rows]), 'joint-speed');
  const { times } = after.trajectory;
  expect(faults(after)).toEqual([]);
  expect(posesOf(after)).toEqual(posesOf(before));
  expect([times[1], times[3] - times[2]]).toEqual([expect.closeTo(0.2), expect.closeTo(0.2)]);
});

test('slowing a ROS trajectory carries nanoseconds into seconds', async () => {
  const point = (pan, nanosec) =>
    `- positions: [${urPose(1).with(0, pan)}]\n  time_from_start: {sec: 0, nanosec: ${nanosec}}\n`;
  const text = `points:\n${point(0, 800000000)}${point(1.5, 900000000)}`;
  const { after, fixed } = await remedy(text, 'joint-speed', { name: 'a.yaml' });
  expect(faults(after)).toEqual([]);
  expect(fixed).toMatch(/sec: 1, nanosec: \d{1,9}}\n$/);
});

test('unwrapping leaves the arm where it was', async () => {
  const text = csv([UR_JOINTS, ...[3, 3.1, -3.1, -3].map((value) => urPose(1).with(5, value))]);
  const { after } = await remedy(text, 'joint-wrap');
  expect(faults(after)).toEqual([]);
  expect(posesOf(after).map((q) => q[5])).toEqual([3, 3.1, 3.183, 3.283].map((value) => expect.closeTo(value, 3)));
});

test('the comment that ignores a finding silences it', async () => {
  const text = csv([UR_JOINTS, ...[0.5, 0.015, 0.5].map(urPose)]);
  const { ignore } = await remedy(text, 'near-singular');
  expect(faults(await checked(applyEdits(text, ignore.edits)))).toEqual([]);
});
