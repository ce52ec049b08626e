import { countOf } from '../../base/text/words';
import type { Draft } from '../../motion/draft';
import { MAX_WAYPOINTS, tooManyWaypoints } from '../../motion/sink';
import { parseJsonTree } from './json';
import { openTree } from './treeDraft';
import { parseYamlTree } from './yaml';

export function openJson(text: string): Draft {
  refuseTooManyLists(text);
  return openTree(parseJsonTree(text), text);
}

export function openYaml(text: string): Draft {
  // JSON is YAML too, and far cheaper to read as what it is.
  if (text.length > 1e6 && /^\s*[[{]\s*["[{]/.test(text)) return openJson(text);
  refuseTooManyLists(text);
  return openTree(parseYamlTree(text), text);
}

function refuseTooManyLists(text: string): void {
  if (text.length > 3 * MAX_WAYPOINTS && countOf(text, '[') > MAX_WAYPOINTS + 1) throw tooManyWaypoints();
}
