import * as v from 'valibot';
import type { Problem } from '../base/finding';
import { folderOf, resolvePath } from '../base/paths';
import { listOf, quote } from '../base/text/format';
import { parseNumberList } from '../base/text/numbers';
import { wordsOf } from '../base/text/words';
import { PRESET_NAMES } from '../kinematics/metrics/levels';
import { angleUnitIn } from '../motion/columns/labels';
import type { Directive } from '../motion/draft';
import { OPTION_SCHEMAS, type Options } from './options';

export interface Directives {
  options: Options;
  /** The directive behind each option. */
  sources: Partial<Record<keyof Options, Directive>>;
  problems: Problem[];
}

interface Rule {
  option: keyof Options;
  /** Undefined for a text that does not have the form. */
  parse(text: string, folder: string): unknown;
  /** What to tell a user who wrote something else. Absent where such a comment is likely to be plain prose. */
  expects?: string;
}

const link = (text: string): string | undefined => (/^\S+$/.test(text) ? text : undefined);
const unit: Rule = { option: 'unit', parse: angleUnitIn, expects: 'rad or deg' };

const RULES = new Map<string, Rule>([
  [
    'robot',
    { option: 'robot', parse: (text, folder) => (isRobotFileName(text) ? resolvePath(folder, text) : undefined) },
  ],
  ['base', { option: 'base', parse: link }],
  ['tip', { option: 'tip', parse: link }],
  ['tool offset', { option: 'toolOffset', parse: parseNumberList, expects: 'x, y and z in metres' }],
  ['unit', unit],
  ['units', { ...unit, expects: undefined }],
  ['angle unit', unit],
  [
    'joint columns',
    {
      option: 'jointColumns',
      parse: parseColumns,
      expects: 'labels or numbers with commas between, or a range such as 2-7',
    },
  ],
  ['time column', { option: 'timeColumn', parse: (text) => parseColumns(text)[0], expects: 'a label or a number' }],
  ['orientation', { option: 'orientation', parse: (text) => text.toLowerCase() }],
  ['start', { option: 'start', parse: parseStart }],
  ['motion', { option: 'motion', parse: (text) => text.toLowerCase() }],
  ['task', { option: 'task', parse: (text) => text.toLowerCase() }],
  ['preset', { option: 'preset', parse: (text) => text.toLowerCase(), expects: listOf(PRESET_NAMES, 'or') }],
]);

function parseColumns(text: string): (string | number)[] {
  return text.split(',').flatMap((part): (string | number)[] => {
    const [, first, last = first] = /^\s*(\d{1,4})(?:\s*-\s*(\d{1,4}))?\s*$/.exec(part) ?? [];
    return first
      ? Array.from({ length: Math.max(1, Number(last) - Number(first) + 1) }, (_, i) => Number(first) + i)
      : [part.trim()];
  });
}

/** One number after "start" is a time. */
function parseStart(text: string): number[] | undefined {
  const values = parseNumberList(text);
  return values.length > 1 ? values : undefined;
}

/** `robot: UR5` describes; only a file name directs. */
function isRobotFileName(text: string): boolean {
  return /\.(?:urdf|xacro|xml)$/i.test(text);
}

/** The options that a file at `path` sets for itself. */
export function readDirectives(found: readonly Directive[], path: string): Directives {
  const result: Directives = { options: {}, sources: {}, problems: [] };
  for (const directive of found) {
    const rule = RULES.get(wordsOf(directive.key).join(' '));
    if (!rule) continue;
    const text = directive.value.replace(/^(["'])(.*)\1$/, '$2');
    const parsed = v.safeParse(OPTION_SCHEMAS[rule.option], rule.parse(text, folderOf(path)));
    if (parsed.success && parsed.output !== undefined) {
      Object.assign(result.options, { [rule.option]: parsed.output });
      result.sources[rule.option] = directive;
    } else if (rule.expects && (directive.isComment || rule.option === 'unit')) {
      const message = `${directive.key} must be ${rule.expects}, not ${quote(text)}. It was ignored.`;
      result.problems.push({ code: 'bad-option', severity: 'warning', message, span: directive.span });
    }
  }
  return result;
}
