// Bundled into a page: the panel's own code for a workspace and a map, on one back end.
import { Cloud, effectiveRanges } from '../../webview/data/cloud';
import { computeMap, planMap } from '../../webview/data/mapGrid';
import { findOffers } from '../../webview/gpu/backEnds';
import { createEngine } from '../../webview/gpu/createEngine';

/** Those that are available, the default first. */
export const offers = async () => (await findOffers()).filter(({ isAvailable }) => isAvailable);

/** In milliseconds, from nothing: compiling is included. */
export async function measure(model, backEnd) {
  const started = performance.now();
  const engine = createEngine(model, backEnd);
  const compute = (q) => engine.poses(q);
  const cloud = new Cloud(model, effectiveRanges(model, []), 1, 100_000);
  await cloud.grow(compute);
  const first = performance.now() - started;
  while (cloud.count < cloud.capacity) await cloud.grow(compute);
  const workspace = performance.now() - started;
  await computeMap(planMap(model, [0.4, -1.2, 1.5, -1.1, 0.9, 0.25], [2, 4], 256), compute, () => true);
  const total = performance.now() - started;
  await engine.dispose();
  return { first, workspace, map: total - workspace, total };
}
