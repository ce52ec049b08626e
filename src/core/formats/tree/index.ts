import type { Format, Head } from '../format';
import { looksPrinted } from './looksPrinted';

const NESTED_LISTS = /^\s*(?:\w+\s*=\s*)?(?:(?:np\.|numpy\.)?array\(\s*)?[[(]\s*[[({]/;
const BRACKETED = /^\s*(?:\{|\[\s*(?:[[{"'(\]]|[-+.\d][^\]]*(?:,|\d\s+[-\d][^\]]*\]\s*(?:\[|$))|$))/;
const YAML_LINE = /^\s*(?:-(?:\s|$)|---|!!python|["']?[\w./ -]+["']?:(?:\s|$))/;
const WAYPOINT_HINT =
  /joint|pos(?:ition)?s?\b|point|pose|path|traj|home|goal|angle|config|state|\bq_|["'\s_]q(?:pos|\d)?["']?\s*:|\.(?:urdf|xacro)|^(?:\w+ *= *)?(?:[\w.]*array)?[\s[(-]*[[(]\s*[-+.\d]/im;

const isYamlByName = ({ path }: { path: string }): boolean => /\.ya?ml$/i.test(path);
const startsWithBracket = ({ opening }: Head): boolean => NESTED_LISTS.test(opening) || BRACKETED.test(opening);

const endOfEchoedMessage = ({ text }: Pick<Head, 'text'>): RegExp | undefined =>
  /^(?:---|(?:header|name|position):)/m.test(text) ? /^(?:\ttotal count.*)?---.*\n/gm : undefined;

function isOutlined(head: Head): boolean {
  const { lines } = head;
  if (lines.length === 0 || !YAML_LINE.test(lines[0])) return false;
  return isYamlByName(head) || 5 * lines.filter((line) => YAML_LINE.test(line)).length > 3 * lines.length;
}

const TREE = {
  menuExtensions: [],
  isText: true,
  largestMegabytes: 100,
  mayHoldWaypoints: ({ text }: Head) => WAYPOINT_HINT.test(text),
};

/** Also JSON Lines, and literals as Python prints them. */
export const JSON_FORMAT: Format = {
  ...TREE,
  extensions: ['json', 'jsonl', 'ndjson'],
  languages: /^json[cl]?$/,
  recognises: (head) => startsWithBracket(head) && !isYamlByName(head),
  open: async (file) => (await import('./open')).openJson(await file.whole(file.path, TREE.largestMegabytes)),
};

export const YAML: Format = {
  ...TREE,
  extensions: ['yaml', 'yml'],
  languages: /^yaml$/,
  recognises: (head) => startsWithBracket(head) || isOutlined(head),
  open: async (file) =>
    (await import('./open')).openYaml(await file.whole(file.path, TREE.largestMegabytes), isYamlByName(file)),
  commentAbove: (line, comment) => `${line.replace(/[^ ].*/s, '')}# ${comment}`,
  recordEnd: endOfEchoedMessage,
};

/** What programs print, also with the prompt or the log prefix that it was pasted with. */
export const PRINTED: Format = {
  ...TREE,
  extensions: [],
  recognises: (head) =>
    (head.lines.length === 0 && /positions?:/.test(head.text)) ||
    looksPrinted(head.lines, { isJson: startsWithBracket(head), isYamlByName: isYamlByName(head) && isOutlined(head) }),
  mayHoldWaypoints: ({ text, lines }) =>
    lines.length > 0 && (WAYPOINT_HINT.test(text) || /\d[,\s]+-?\d+\.\d+[,\s]+-?\d/.test(text)),
  open: async (file) => (await import('./open')).openPrinted(await file.whole(file.path, TREE.largestMegabytes)),
  commentAbove: (_line, comment) => `# ${comment}`,
  recordEnd: endOfEchoedMessage,
};

/** A whole JointTrajectory on each line. */
export const FLAT_TRAJECTORY: Format = {
  ...TREE,
  extensions: [],
  recognises: ({ text, lines }) =>
    /^%time,.*\.points0\.positions0,/m.test(text) || lines.slice(0, 3).some(isRos2Trajectory),
  mayHoldWaypoints: () => true,
  open: async (file) => (await import('./open')).openFlatTrajectory(await file.whole(file.path, TREE.largestMegabytes)),
};

/** A JointState starts alike, but has only three lists after its names, and no whole numbers. */
function isRos2Trajectory(line: string): boolean {
  const [, names, rest] = /^\d+,\d+,[^,]*,((?:[A-Za-z_/][^,]*,){2,})(.*)/.exec(line) ?? [];
  if (!names) return false;
  const list = `(?:(?:-?\\d[^,]*|nan),){${names.split(',').length - 1}}`;
  return new RegExp(`^${list}(?:${list}|,){3}\\d+,\\d+(?:,|$)`).test(rest);
}
