import { folderOf, nameOf, relativePath } from '../base/paths';
import { ignoreRefusal, Refusal } from '../base/refusal';
import { listOf } from '../base/text/format';
import { wordsOf } from '../base/text/words';
import type { Columns } from '../motion/draft';
import { Fit, fitRobot, type RobotFit } from './fitRobot';
import type { Library, RobotFile } from './library';
import { nearbyRobots } from './nearbyRobots';
import type { Options } from './options';

/**
 * The robots near a file that fit it best, and equally well: those with its joint names before those with the right
 * count, and nearer ones first.
 */
export async function findRobots(
  library: Library,
  path: string,
  columns: Columns,
  options: Options,
): Promise<RobotFit[]> {
  let best: RobotFit[] = [];
  const compare = (a: RobotFit, b: RobotFit): number => b.fit - a.fit || b.jointCount - a.jointCount;
  for (const group of await nearbyRobots(library.files, path)) {
    const files = await Promise.all(group.map((robot) => library.robot(robot, options).catch(ignoreRefusal)));
    const fits = files.flatMap((file) => (file ? fitRobot(file, columns, options) : [])).sort(compare);
    if (fits.length > 0 && (best.length === 0 || fits[0].fit > best[0].fit)) {
      best = fits.filter((fit) => compare(fits[0], fit) === 0);
    }
    if (best[0]?.fit === Fit.Names || (best[0]?.fit === Fit.Values && !columns.labels)) break;
  }
  return narrow(best, path, columns);
}

/**
 * Among equals: those whose joints are spelled as in the file, the one it is named after, and one of several copies.
 */
function narrow(fits: RobotFit[], path: string, { labels = [] }: Columns): RobotFit[] {
  const stem = (file: string): string => ` ${wordsOf(nameOf(file).replace(/\..*/, '')).join(' ')} `;
  const header = labels.join(' ').toLowerCase();
  const preferences = [
    ({ chain }: RobotFit) => chain?.joints.every(({ name }) => header.includes(name.toLowerCase())),
    ({ file }: RobotFit) => !file.isFragment,
    ({ file }: RobotFit) => stem(path).includes(stem(file.path)),
  ];
  const chosen = preferences.reduce((kept, prefers) => (kept.some(prefers) ? kept.filter(prefers) : kept), fits);
  const shapes = chosen.map(({ chain, file }) =>
    chain ? JSON.stringify([chain.joints, chain.steps, chain.tool]) : file.path,
  );
  return chosen.filter((_, index) => shapes.indexOf(shapes[index]) === index);
}

/** The one robot that was found. Throws a `Refusal` where there is none or the user has to pick. */
export function soleRobot(fits: RobotFit[], path: string, columns: Columns): RobotFile {
  if (fits.length === 1) return fits[0].file;
  const advice = 'Name one with a "# robot: PATH" comment or in singularity-lens.json.';
  const names = listOf(fits.map(({ file }) => relativePath(folderOf(path), file.path)));
  if (fits.length === 0)
    throw new Refusal('no-robot', `No URDF or xacro was found near this file. ${advice}`, columns.span);
  if (fits[0].fit === Fit.None)
    throw new Refusal('no-robot', `The file fits the joints of none of ${names}. ${advice}`, columns.span);
  throw new Refusal('ambiguous-robot', `The file fits ${names} equally well. ${advice}`, columns.span);
}
