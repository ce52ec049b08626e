export type Syntax = 'table' | 'json' | 'yaml' | 'xml';

const COMMENT_OR_BLANK = /^\s*(?:#|%|\/\/|$)/;
const YAML_LINE = /^\s*(?:-(?:\s|$)|---|["']?[\w./ -]+["']?:(?:\s|$))/;

/** A file's syntax, by its content: extensions mislead too often. */
export function detectSyntax(head: string, path: string): Syntax {
  const lines = head
    .replace(/^\s*\/\*[^]*?\*\//, '')
    .split(/[\r\n]+/, 300)
    .filter((line) => !COMMENT_OR_BLANK.test(line));
  const start = lines.slice(0, 2).join(' ').slice(0, 200);
  const isYamlByName = /\.ya?ml$/i.test(path);
  if (/^\s*<[?!a-z]/i.test(start)) return 'xml';
  if (/^\s*(?:\w+\s*=\s*)?(?:(?:np\.|numpy\.)?array\(\s*)?[[(]\s*[[({]/.test(start))
    return isYamlByName ? 'yaml' : 'json';
  if (/^\s*(?:\{|\[\s*(?:[[{"'(\]]|[-+.\d][^\]]*(?:,|\d\s+[-\d][^\]]*\]\s*(?:\[|$))|$))/.test(start))
    return isYamlByName ? 'yaml' : 'json';
  if (lines.length === 0 || !YAML_LINE.test(lines[0])) return 'table';
  return isYamlByName || 5 * lines.filter((line) => YAML_LINE.test(line)).length > 3 * lines.length ? 'yaml' : 'table';
}

const NUMBER_ROW = /\d"?[ \t]*[,;| \t][ \t]*"?\[?[-+−]?\.?\d/;
const TREE_HINT =
  /joint|positions?\b|waypoint|poses?\b|["'\s_]q(?:pos|\d)?["']?\s*:|\.(?:urdf|xacro)|^(?:\w+ *= *)?(?:[\w.]*array)?[\s[(-]*[[(]\s*[-+.\d]/im;

/** A glance at the head of a file. False means that it is surely no trajectory, so it need cost nothing more. */
export function mayBeTrajectory(head: string, path: string): boolean {
  if (/(?:^|\/)(?:singularity-lens|package|package-lock)\.json$/.test(path)) return false;
  if (head.includes('\0')) return head.includes('NUMPY');
  const syntax = detectSyntax(head, path);
  if (syntax === 'xml') return head.includes('<group_state') || /\.srdf$/i.test(path);
  return syntax === 'table' ? NUMBER_ROW.test(head) : TREE_HINT.test(head);
}

export const DATA_EXTENSIONS = [
  'csv',
  'tsv',
  'txt',
  'dat',
  'log',
  'traj',
  'json',
  'jsonl',
  'ndjson',
  'yaml',
  'yml',
  'srdf',
  'npy',
];

/** Whether a file's name leaves it possible that it is a trajectory. Recordings often have no extension. */
export function hasDataExtension(path: string): boolean {
  const extension = /\.([^./]*)$/.exec(path)?.[1].toLowerCase();
  return extension === undefined || DATA_EXTENSIONS.includes(extension);
}
