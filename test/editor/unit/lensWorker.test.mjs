import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { Refusal } from '../../../src/core/base/refusal';
import { LensWorker } from '../../../src/editor/worker/lensWorker';
import { Cancelled } from '../../../src/rpc';
import { MemoryFiles } from '../../support/check.mjs';
import { csv, UR, UR_CSV, urPose } from '../../support/fixtures.mjs';

const files = new MemoryFiles({ 'ur.urdf': UR, 'a.csv': UR_CSV, 'long.csv': csv(Array(200_000).fill(urPose(1))) });
const worker = new LensWorker(fileURLToPath(new URL('../../../dist/worker.js', import.meta.url)), files);
const request = (name) => ({ path: `/w/${name}`, isExplicit: true });
afterAll(() => worker.dispose());

test('a cancelled check stops early, and the one beside it finishes', async () => {
  const abort = new AbortController();
  const stages = [];
  const long = worker.check(request('long.csv'), abort.signal, (stage) => (stages.push(stage), abort.abort()));
  const short = worker.check(request('a.csv'), new AbortController().signal);
  await expect(long).rejects.toBeInstanceOf(Cancelled);
  expect((await short).findings).toMatchObject([{ code: 'near-singular' }]);
  expect(stages.filter((stage) => stage.startsWith('analysing'))).toEqual([]);
});

test('a refusal crosses the threads as itself', async () => {
  await expect(worker.call('robot', '/w/gone.urdf', {})).rejects.toSatisfy(
    (error) => error instanceof Refusal && error.code === 'no-robot',
  );
});
