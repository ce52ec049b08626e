// The words and choices that refusals of a file's columns share.
import type { Choice, ReadingOptions } from '../../base/readingOptions';
import { Refusal } from '../../base/refusal';
import { listOf, plural } from '../../base/text/format';
import type { Span } from '../../base/text/lines';
import type { ChainEnds } from '../../robot/chain';

export const NAME_THEM = 'Name the columns with a "# joint-columns:" comment.';

export function choiceOf(title: string, columns: number[], more: ReadingOptions = {}): Choice {
  return { title, options: { jointColumns: columns.map((column) => column + 1), ...more } };
}

export function chainHas(joints: string[]): string {
  return `the chain has ${plural(joints.length, 'joint')} (${listOf(joints)})`;
}

/** One of the arms in a file, and the options that read it alone. */
export interface Arm {
  name: string;
  options: ReadingOptions & Partial<ChainEnds>;
}

/** The file holds several arms. A check takes each in turn; where only one can be followed, this is a question. */
export class SeveralArms extends Refusal {
  constructor(
    readonly arms: Arm[],
    span?: Span,
  ) {
    const names = listOf(arms.map(({ name }) => name));
    const choices = arms.map(({ name, options }) => ({ title: `Read only ${name}`, options }));
    super(
      'joint-mismatch',
      `The file holds several arms: ${names}. Name the columns or the key of one.`,
      span,
      choices,
    );
  }
}
