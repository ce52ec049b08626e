// How well the names around a trajectory speak for a robot: "abb_irb2400_moveit_config" for irb2400.urdf.
import { foldersAbove, nameOf } from '../base/paths';
import { wordSet } from '../base/text/words';
import type { RobotFile } from './library';

const GENERIC = wordSet(`
  robot robots arm urdf xacro description descriptions support macro model models config moveit gazebo sim src data
  test main default generated`);

export const EXACT_NAME = 1000;

interface RobotNames {
  /** The words of its file's name, and of its <robot name>. */
  own: string[][];
  /** Those of them, and of its arguments, that name a model. */
  models: string[];
  /** Where it has none of its own: the models that the folders above it name. */
  folders: { folder: string; models: string[] }[];
}

const known = new WeakMap<RobotFile, RobotNames>();

function tokensOf(name: string): string[] {
  return name
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter((token) => token && !GENERIC.has(token));
}

/** The tokens that have letters and digits. "irb_120" counts as "irb120" too. */
function modelsIn(tokens: string[]): string[] {
  const joined = tokens.slice(1).flatMap((token, index) => (/^\d/.test(token) ? tokens[index] + token : []));
  return [...tokens, ...joined].filter(
    (token) => /^[a-z].*\d/.test(token) && !/^(?:v|ros|run|test|exp)\d+$/.test(token),
  );
}

function namesOf(file: RobotFile): RobotNames {
  const { path, label, robot } = file;
  const own = [tokensOf(stemOf(path)), tokensOf(robot.name)].filter((tokens) => tokens.length > 0);
  const ownModels = [...own, tokensOf(label.slice(nameOf(path).length))].flatMap(modelsIn);
  const folders = foldersAbove(path)
    .slice(0, ownModels.length > 0 ? 0 : 2)
    .map((folder) => ({ folder, models: modelsIn(tokensOf(nameOf(folder))) }));
  const names = { own, models: ownModels, folders };
  known.set(file, names);
  return names;
}

export function stemOf(path: string): string {
  return nameOf(path).replace(/\..*/, '');
}

/**
 * For a hint, a function that gives 0 for a robot that it does not name, and more the more exactly it does. `home` is
 * the folder whose name the hint is: that a robot lies in it too says nothing that distance does not.
 */
export function scoreByName(hint: string, home?: string): (file: RobotFile) => number {
  const tokens = tokensOf(hint);
  const models = modelsIn(tokens);
  return (file) => {
    const names = known.get(file) ?? namesOf(file);
    if (names.own.some((own) => own.join('') === tokens.join(''))) return EXACT_NAME;
    const whole = names.own.filter((own) => own.join('').length > 2 && own.every((token) => tokens.includes(token)));
    const ofFolders = names.folders.flatMap((entry) => (entry.folder === home ? [] : entry.models));
    const shared = models.filter((model) => names.models.includes(model) || ofFolders.includes(model));
    return 10 * shared.length + Math.max(0, ...whole.map((own) => own.length));
  };
}
