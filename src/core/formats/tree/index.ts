import type { Format, Head } from '../format';

const NESTED_LISTS = /^\s*(?:\w+\s*=\s*)?(?:(?:np\.|numpy\.)?array\(\s*)?[[(]\s*[[({]/;
const BRACKETED = /^\s*(?:\{|\[\s*(?:[[{"'(\]]|[-+.\d][^\]]*(?:,|\d\s+[-\d][^\]]*\]\s*(?:\[|$))|$))/;
const YAML_LINE = /^\s*(?:-(?:\s|$)|---|["']?[\w./ -]+["']?:(?:\s|$))/;
const WAYPOINT_HINT =
  /joint|positions?\b|waypoint|poses?\b|["'\s_]q(?:pos|\d)?["']?\s*:|\.(?:urdf|xacro)|^(?:\w+ *= *)?(?:[\w.]*array)?[\s[(-]*[[(]\s*[-+.\d]/im;

const isYamlByName = ({ path }: Head): boolean => /\.ya?ml$/i.test(path);
const startsWithBracket = ({ opening }: Head): boolean => NESTED_LISTS.test(opening) || BRACKETED.test(opening);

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
  recognises(head) {
    const { lines } = head;
    if (startsWithBracket(head)) return true;
    if (lines.length === 0 || !YAML_LINE.test(lines[0])) return false;
    return isYamlByName(head) || 5 * lines.filter((line) => YAML_LINE.test(line)).length > 3 * lines.length;
  },
  open: async (file) => (await import('./open')).openYaml(await file.whole(file.path, TREE.largestMegabytes)),
  commentAbove: (line, comment) => `${line.replace(/[^ ].*/s, '')}# ${comment}`,
  recordEnd: ({ text }) => (/^(?:---|(?:header|name|position):)/m.test(text) ? /^---.*\n/gm : undefined),
};
