// The words and choices that refusals of a file's columns share.
import type { Choice } from '../finding';
import type { Options } from '../project/options';
import { listOf, plural } from '../text/format';

export const NAME_THEM = 'Name the columns with a "# joint-columns:" comment.';

export function choiceOf(title: string, columns: number[], more: Options = {}): Choice {
  return { title, options: { jointColumns: columns.map((column) => column + 1), ...more } };
}

export function chainHas(joints: string[]): string {
  return `the chain has ${plural(joints.length, 'joint')} (${listOf(joints)})`;
}
