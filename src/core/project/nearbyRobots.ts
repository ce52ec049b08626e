import type { Files } from '../files';
import { folderOf, foldersAbove, nameOf, relativePath, resolvePath } from '../paths';

/** Folders that hold copies or other people's files. */
export const SKIPPED_FOLDERS = ['node_modules', 'build', 'install', 'devel', '__pycache__'];
export const ROBOT_EXTENSIONS = ['urdf', 'xacro'];

const MAX_ROBOTS = 200;
const MAX_FOLDERS = 200;

export function isRobotPath(path: string): boolean {
  return (
    ROBOT_EXTENSIONS.some((extension) => path.toLowerCase().endsWith(`.${extension}`)) && !/\.srdf\.xacro$/i.test(path)
  );
}

/** Whether searches of a workspace list this file. */
export function isIndexed(path: string): boolean {
  return isRobotPath(path) || nameOf(path) === 'package.xml';
}

export function isSkippedFolder(name: string): boolean {
  return name.startsWith('.') || SKIPPED_FOLDERS.includes(name);
}

/** The robot descriptions that a file could belong to, in groups of equal distance, nearest first. */
export async function nearbyRobots(files: Files, path: string): Promise<string[][]> {
  const folder = folderOf(path);
  const beside = await searchBelow(files, folder, 0);
  const further = (await files.workspaceFiles(path)) ?? (await searchAround(files, path));
  const groups = new Map<number, string[]>();
  const byDistance = [...new Set([...beside, ...further])]
    .filter(isRobotPath)
    .map((robot) => ({ robot, distance: distanceTo(folder, robot) }))
    .sort((a, b) => a.distance - b.distance || (a.robot < b.robot ? -1 : 1));
  for (const { robot, distance } of byDistance.slice(0, MAX_ROBOTS)) {
    groups.set(distance, [...(groups.get(distance) ?? []), robot]);
  }
  return [...groups.values()];
}

/** Anything under a shared folder is nearer than anything outside it. */
export function distanceTo(folder: string, robot: string): number {
  const steps = relativePath(folder, robot).split('/');
  return 1000 * steps.filter((step) => step === '..').length + steps.length;
}

/** With no workspace: the file's own folder, the one above, and those beside it that are named as in a ROS package. */
export async function searchAround(files: Pick<Files, 'list'>, path: string): Promise<string[]> {
  const [own, parent = own] = foldersAbove(path);
  const beside = (await files.list(parent)).filter(
    ({ name, isFolder }) => isFolder && /urdf|robot|description|model/i.test(name),
  );
  const searches = [own, ...beside.map(({ name }) => resolvePath(parent, name))].map((folder) =>
    searchBelow(files, folder, 2),
  );
  return (await Promise.all([...searches, searchBelow(files, parent, 0)])).flat();
}

/** Breadth first, through at most `most` folders. */
export async function searchBelow(
  files: Pick<Files, 'list'>,
  top: string,
  depth: number,
  most = MAX_FOLDERS,
): Promise<string[]> {
  const robots: string[] = [];
  const queue = [{ folder: top, depth }];
  for (let next = 0; next < Math.min(queue.length, most); next++) {
    const { folder, depth: left } = queue[next];
    for (const { name, isFolder } of await files.list(folder)) {
      if (!isFolder && isIndexed(name)) robots.push(resolvePath(folder, name));
      if (isFolder && left > 0 && !isSkippedFolder(name))
        queue.push({ folder: resolvePath(folder, name), depth: left - 1 });
    }
  }
  return robots;
}
