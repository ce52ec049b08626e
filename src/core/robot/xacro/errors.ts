import type { PlainCode } from '../../base/finding';
import type { Span } from '../../base/text/lines';

export interface MissingArgument {
  name: string;
  /** Values that would lead to files which exist. */
  choices: string[];
}

/** A fault in a description. The innermost element that sees it pass claims it. */
export class XacroError extends Error {
  span?: Span;

  constructor(
    message: string,
    readonly code: PlainCode = 'xacro',
    readonly argument?: MissingArgument,
  ) {
    super(message);
  }
}

/** Evaluation is synchronous. It throws this for a file that it needs, and is tried again once that is loaded. */
export class NotLoaded extends Error {
  constructor(readonly load: () => Promise<void>) {
    super('not loaded');
  }
}
