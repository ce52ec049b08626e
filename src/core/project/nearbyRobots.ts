import type { Files } from '../base/files';
import { folderOf, foldersAbove, resolvePath } from '../base/paths';
import { distanceTo, isRobotPath, searchBelow } from '../robot/robotFiles';

const MAX_ROBOTS = 200;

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
