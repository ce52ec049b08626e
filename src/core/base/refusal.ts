import type { PlainCode, PlainFinding } from './finding';
import type { Choice } from './readingOptions';
import { FILE_START, type Span } from './text/lines';

/** The reason why an input cannot be analysed at all. `Lens` turns it into a result. */
export class Refusal extends Error {
  constructor(
    readonly code: PlainCode,
    message: string,
    readonly span?: Span,
    readonly choices: Choice[] = [],
  ) {
    super(message);
  }

  toFinding(range = FILE_START): PlainFinding {
    return { code: this.code, severity: 'error', message: this.message, range, choices: this.choices };
  }
}

/** The value of `work`, or the refusal that it threw. */
export function attempt<Value>(work: () => Value): Value | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** The same, for work that waits. */
export function settle<Value>(work: Promise<Value>): Promise<Value | Refusal> {
  return work.catch((error: unknown) => {
    if (error instanceof Refusal) return error;
    throw error;
  });
}

/** For a promise's `catch`. */
export function ignoreRefusal(error: unknown): undefined {
  if (error instanceof Refusal) return undefined;
  throw error;
}
