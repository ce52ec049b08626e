import { joinPieces } from '../base/files';

/** How much of a file decides its syntax and its columns. */
export const HEAD_LENGTH = 1 << 16;

/** A file of which only the head has been read. */
export interface OpenText {
  head: string;
  /** The head is all there is. */
  isWhole: boolean;
  /** The whole text from its start. It can be read once. */
  pieces(): AsyncGenerator<string>;
  /** The whole text as one string. Throws a `Refusal` past a size. */
  whole(path: string, megabytes: number): Promise<string>;
  /** As much of the text as is held in memory, from its start. */
  textSoFar(): string;
  close(): Promise<void>;
}

export async function openText(source: AsyncIterable<string>): Promise<OpenText> {
  const iterator = (async function* () {
    yield* source;
  })();
  let start = '';
  let isDone = false;
  while (!isDone && start.length <= HEAD_LENGTH) {
    const next = await iterator.next();
    if (next.done) isDone = true;
    else start += next.value;
  }
  const opened: OpenText = {
    head: isDone ? start : start.slice(0, HEAD_LENGTH),
    isWhole: isDone,
    async *pieces() {
      yield start;
      if (!isDone) yield* { [Symbol.asyncIterator]: () => iterator };
    },
    async whole(path, megabytes) {
      return (start = await joinPieces(opened.pieces(), path, megabytes));
    },
    textSoFar: () => start,
    close: async () => void (await iterator.return?.()),
  };
  return opened;
}
