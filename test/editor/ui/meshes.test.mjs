import { afterAll, beforeAll, expect, test } from 'vitest';
import { closeTo } from '../../support/check.mjs';
import { DAE, GLTF, GLTF_BUFFER, MTL, OBJ, STL } from '../../support/meshes.mjs';
import { serveModule } from '../support/browserPage.mjs';

let browser;
beforeAll(async () => (browser = await serveModule(new URL('../support/meshPage.mjs', import.meta.url))));
afterAll(() => browser?.close());

test.each([
  ['a.STL', STL, {}, false],
  ['a.obj', OBJ, { 'slab.mtl': MTL }, true],
  ['a.dae', DAE, {}, true],
  ['a.gltf', GLTF, { 'slab.bin': GLTF_BUFFER }, true],
])('%s has the size and orientation that RViz gives it', async (name, text, resources, hasOwnColours) => {
  const bytes = (data) => [...Buffer.from(data)];
  const measured = await browser.call(
    'measure',
    name,
    bytes(text),
    Object.entries(resources).map(([file, data]) => [file, bytes(data)]),
  );
  expect(measured).toEqual({ size: closeTo([1, 1, 0], 5), hasOwnColours });
});
