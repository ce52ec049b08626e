import { attempt, Refusal } from '../base/refusal';
import { compose, IDENTITY, invert, type Transform } from '../geometry/transform';
import { findWay } from './chain';
import { LinkTree, type Robot } from './robot';

/** One link's frame in another's. Undefined where either is no link, or a joint moves between them. */
export function fixedFrame(robot: Robot, base: string, link: string): Transform | undefined {
  const tree = new LinkTree(robot);
  if (!tree.has(base) || !tree.has(link)) return undefined;
  const way = attempt(() => findWay(tree, base, link));
  if (way instanceof Refusal || [...way.climbed, ...way.descended].some(({ type }) => type !== 'fixed'))
    return undefined;
  const transforms = [...way.climbed.map(({ origin }) => invert(origin)), ...way.descended.map(({ origin }) => origin)];
  return transforms.reduce(compose, IDENTITY);
}
