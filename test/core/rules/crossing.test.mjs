import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeBounds } from '../../../src/core/kinematics/metrics/changeBound';
import { analysePose } from '../../../src/core/kinematics/metrics/pose';
import { Probe } from '../../../src/core/kinematics/metrics/probe';
import { randomPose } from '../../../src/core/kinematics/sampling';
import { analyseTrajectory } from '../../../src/core/rules/analyse';
import { checkCrossings } from '../../../src/core/rules/crossing';
import { anyModel } from '../../support/arbitraries.mjs';
import { checked } from '../../support/check.mjs';
import { csv, SEVEN_AXIS, UR_JOINTS, urPose } from '../../support/fixtures.mjs';

const path = (...poses) => csv([UR_JOINTS, ...poses]);
const findingsOf = async (...args) => (await checked(...args)).findings.filter(({ severity }) => severity !== 'info');
const between = (a, b, share) => a.map((value, joint) => value + share * (b[joint] - value));

test('a crossing between healthy waypoints has its place, κ and cause', async () => {
  const [finding, ...rest] = await findingsOf(path(urPose(0.3), urPose(-0.9)));
  expect(rest).toEqual([]);
  expect(finding).toMatchObject({
    code: 'singular-crossing',
    severity: 'warning',
    first: 0,
    last: 1,
    causes: ['wrist'],
  });
  expect(finding.share).toBeCloseTo(0.25, 4);
  expect(finding.conditionNumber).toBeGreaterThan(1e4);
  expect(finding.message).toMatch(/passes through a wrist singularity 25% of the way/);
});

test('two crossings, whose signs cancel, are two findings', async () => {
  const findings = await findingsOf(path([0.4, -0.6, 0.6, -1.1, 0.3, 0], [0.4, -0.2, -0.2, -1.1, -0.9, 0]));
  expect(findings.map(({ causes, share }) => [causes[0], share.toFixed(2)])).toEqual([
    ['wrist', '0.25'],
    ['elbow', '0.75'],
  ]);
});

test('seven joints, which have no determinant', async () => {
  const text = csv([0.5, -0.5].map((elbow) => [0, 1, 0.3, elbow, 0.2, 0.9, 0]));
  const findings = await findingsOf(text, { files: { 'seven.urdf': SEVEN_AXIS } });
  expect(findings).toMatchObject([{ code: 'singular-crossing', causes: ['elbow'] }]);
});

test("a run's finding is not repeated, but a move that gets a level worse is reported", async () => {
  const codes = async (...wrists) => (await findingsOf(path(...wrists.map(urPose)))).map(({ code }) => code);
  expect(await codes(0.5, 0.02, 0.015, 0.5)).toEqual(['near-singular']);
  expect(await codes(0.5, 0, -0.5)).toEqual(['singular']);
  expect((await codes(0.5, 0.02, -0.015, -0.5)).sort()).toEqual(['near-singular', 'singular-crossing']);
});

test('separate poses have no moves', async () => {
  expect(await findingsOf(`# motion: poses\n${path(urPose(0.3), urPose(-0.9))}`)).toEqual([]);
});

test('a log that hovers at a singularity causes no flood', async () => {
  const findings = await findingsOf(
    path(...Array.from({ length: 2000 }, (_, i) => urPose(0.001 * Math.sin(1.7 * i + 1)))),
  );
  expect(findings.length).toBeLessThan(5);
});

test('a move that the work limit stops is said to be unchecked', async () => {
  const result = await checked(path(urPose(0.3), urPose(-0.9)));
  expect(checkCrossings(result, [], { move: 3, file: 100 })).toMatchObject([
    { code: 'unchecked-move', first: 0, last: 1 },
  ]);
});

test('no singular value changes faster than its bound', () => {
  fc.assert(
    fc.property(anyModel(), ({ model, random }) => {
      const q = randomPose(model.chain.joints, random);
      const bounds = changeBounds(
        model,
        q.map((value) => Math.abs(value) + 1e-3),
      );
      const before = analysePose(model, q).singularValues;
      bounds.forEach((bound, joint) => {
        const after = analysePose(model, q.with(joint, q[joint] + 1e-3)).singularValues;
        expect(Math.max(...after.map((value, k) => Math.abs(value - before[k]))) / 1e-3).toBeLessThan(bound + 1e-6);
      });
    }),
  );
});

test('no level that dense sampling finds on a move goes unreported', async () => {
  const { trajectory: template } = await checked(path(urPose(1), urPose(1)));
  let crossings = 0;
  await fc.assert(
    fc.asyncProperty(anyModel(fc.integer({ min: 2, max: 8 })), async ({ model, random }) => {
      const start = randomPose(model.chain.joints, random);
      const end = between(start, randomPose(model.chain.joints, random), 0.8 * random());
      const trajectory = { ...template, jointCount: start.length, q: Float64Array.from([...start, ...end]) };
      const { problems, metrics } = await analyseTrajectory(model, trajectory);
      fc.pre(!problems.some(({ code }) => code === 'unchecked-move'));
      const probe = new Probe(model);
      const levelAt = (share) => probe.read(between(start, end, share)).level;
      const found = problems.filter(({ code }) => code === 'singular-crossing').map(({ share }) => levelAt(share));
      const dense = Array.from({ length: 2001 }, (_, i) => levelAt(i / 2000));
      expect(Math.max(...found, ...metrics.level)).toBeGreaterThanOrEqual(Math.max(...dense));
      expect(found).not.toContain(0);
      // Each stretch that is flagged, with healthy poses on both sides, needs a finding of its own.
      const dips = dense.join('').match(/0[1-3]+(?=0)/g) ?? [];
      expect(found.length).toBeGreaterThanOrEqual(dips.length);
      crossings += found.length;
    }),
  );
  expect(crossings).toBeGreaterThan(5);
});
