import type { Files } from '../base/files';
import { folderOf, foldersAbove, resolvePath } from '../base/paths';
import { Refusal } from '../base/refusal';
import { PackageFinder } from './packages';

/** Resolves `package://`, `file://` and plain paths. Throws a `Refusal` where there is no such file. */
export async function findMesh(
  files: Files,
  robotPath: string,
  filename: string,
  packagePaths: readonly string[],
): Promise<string> {
  const [, scheme = 'file', rest] = /^(?:([a-z][\w+.-]+):\/\/)?(.*)$/is.exec(filename.replaceAll('\\', '/')) as (
    string | undefined
  )[] as [string, string | undefined, string];
  if (!['package', 'model', 'file'].includes(scheme))
    throw new Refusal('unreadable-file', 'nothing is fetched from the network');

  const parts = rest.split('/').filter(Boolean);
  const isInPackage = scheme !== 'file';
  const home = isInPackage
    ? await new PackageFinder(files, robotPath, packagePaths).find(parts[0] ?? '')
    : folderOf(robotPath);
  const asWritten =
    home === undefined
      ? []
      : [resolvePath(home, isInPackage ? parts.slice(1).join('/') : rest.replace(/^\/(?=[a-z]:)/i, ''))];
  // A description that was moved from another computer often still has its meshes beside it.
  const tails = parts.slice(-7, -1).map((_, skipped, folders) => parts.slice(skipped - folders.length - 1).join('/'));
  const moved = foldersAbove(robotPath)
    .slice(0, 3)
    .flatMap((folder) => tails.map((tail) => resolvePath(folder, tail)));
  for (const path of [...asWritten, ...moved]) if ((await files.stamp(path)) !== undefined) return path;
  throw new Refusal(
    'unreadable-file',
    home === undefined ? `the package ${parts[0]} was not found` : 'there is no such file',
  );
}
