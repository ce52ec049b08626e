// Entry module: paths, the kinds of file, options and the project file. It loads no format's reader.
export { BoundedCache } from './base/boundedCache';
export type { Files, FolderEntry } from './base/files';
export { folderOf, foldersAbove, nameOf, relativePath, resolvePath } from './base/paths';
export { DATA_EXTENSIONS, hasBinaryExtension, hasDataExtension, isDataLanguage, mayBeTrajectory } from './formats';
export { HEAD_LENGTH } from './formats/openText';
export type { Context } from './project/context';
export { searchAround } from './project/nearbyRobots';
export { mergeOptions, OPTION_SCHEMAS, type Options } from './project/options';
export { withFileOptions } from './project/projectEdit';
export { parseProject, PROJECT_FILE_NAME } from './project/projectFile';
export {
  isIndexed,
  isRobotPath,
  isSkippedFolder,
  ROBOT_EXTENSIONS,
  searchBelow,
  SKIPPED_FOLDERS,
} from './robot/robotFiles';
