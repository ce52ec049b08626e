// The words and choices that refusals of a file's columns share.
import type { Choice, ReadingOptions } from '../../base/readingOptions';
import { listOf, plural } from '../../base/text/format';

export const NAME_THEM = 'Name the columns with a "# joint-columns:" comment.';

export function choiceOf(title: string, columns: number[], more: ReadingOptions = {}): Choice {
  return { title, options: { jointColumns: columns.map((column) => column + 1), ...more } };
}

export function chainHas(joints: string[]): string {
  return `the chain has ${plural(joints.length, 'joint')} (${listOf(joints)})`;
}
