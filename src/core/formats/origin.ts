import type { Files } from '../base/files';
import type { OpenFile } from './format';
import { HEAD_LENGTH, openText } from './openText';

/** Where the content of one file comes from. */
export interface Origin {
  path: string;
  text(): AsyncIterable<string> | Iterable<string>;
  size(): Promise<number>;
  bytes(offset: number, length: number): Promise<Uint8Array>;
}

export function storedFile(files: Files, path: string): Origin {
  return {
    path,
    text: () => files.read(path),
    size: () => files.size(path),
    bytes: (offset, length) => files.bytes(path, offset, length),
  };
}

/** A text that stands in for the file at `path`. */
export function textAsFile(text: string, path: string): Origin {
  return {
    path,
    *text() {
      for (let start = 0; start < text.length; start += HEAD_LENGTH) yield text.slice(start, start + HEAD_LENGTH);
    },
    size: () => Promise.resolve(text.length),
    bytes: (offset, length) => Promise.resolve(new TextEncoder().encode(text).subarray(offset, offset + length)),
  };
}

/** Reads the head of a file. `onPiece` sees each piece of its text once, as it is read. */
export async function openFile(origin: Origin, onPiece?: (piece: string) => Promise<void>): Promise<OpenFile> {
  const opened = await openText(observed(origin, onPiece));
  return {
    ...opened,
    path: origin.path,
    size: opened.isWhole ? opened.head.length : await origin.size(),
    reread: () => observed(origin),
    bytes: (offset, length) => origin.bytes(offset, length),
  };
}

async function* observed(origin: Origin, onPiece?: (piece: string) => Promise<void>): AsyncGenerator<string> {
  for await (const piece of origin.text()) {
    await onPiece?.(piece);
    yield piece;
  }
}
