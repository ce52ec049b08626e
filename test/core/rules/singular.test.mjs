import { expect, test } from 'vitest';
import { checked } from '../../support/check.mjs';
import { csv, urPose } from '../../support/fixtures.mjs';

const findingsFor = async (...wrists) => (await checked(csv(wrists.map(urPose)))).findings;

test('a run is one finding, on its worst waypoint', async () => {
  expect(await findingsFor(0.5, 0.02, 0.01, 0.03, 0.5, 0.02)).toMatchObject([
    {
      code: 'near-singular',
      severity: 'warning',
      waypoint: 2,
      first: 1,
      last: 3,
      message: expect.stringContaining('Waypoints 1–3.'),
    },
    { waypoint: 5, first: 5, last: 5 },
  ]);
});

test.each([
  [0.015, 'near-singular', 'warning', /^Near a.* singularity \(κ \d{3}, limit 100\)/],
  [0.002, 'near-singular', 'error', /^Very close to a.* singularity \(κ 2,\d{3}, limit 1,000\)/],
  [0.0003, 'near-singular', 'error', /^Extremely close to a.* singularity/],
  [0, 'singular', 'error', /^At a.* singularity \(σmin .*, limit 1e-4\)/],
])('wrist_2_joint at %f gives %s as a %s', async (wrist, code, severity, message) => {
  expect(await findingsFor(wrist)).toMatchObject([{ code, severity, message: expect.stringMatching(message) }]);
});

test('of very many runs, the worst are kept and the rest are counted', async () => {
  const findings = await findingsFor(...Array(1200).fill([0.02, 0.5]).flat(), 0);
  expect(findings).toHaveLength(1000);
  expect(findings.at(-1).code).toBe('singular');
  expect(findings.filter(({ message }) => message.includes('201 milder ones'))).toHaveLength(1);
});
