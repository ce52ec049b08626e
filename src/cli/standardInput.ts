import { buffer } from 'node:stream/consumers';
import { decodePieces, piecesOf } from '../core/text';
import { DiskFiles, toCorePath } from '../node/diskFiles';

export const STANDARD_INPUT = '-';
/** It counts as a file in the current folder, so it gets that folder's robot and project file. */
export const INPUT_PATH = toCorePath('(standard input)');

/** The files of this computer, and standard input as one more. */
export class DiskAndInput extends DiskFiles {
  static async read(): Promise<DiskAndInput> {
    return new DiskAndInput(await buffer(process.stdin));
  }

  private constructor(private readonly input: Uint8Array) {
    super();
  }

  override read(path: string): AsyncIterable<string> {
    return path === INPUT_PATH ? decodePieces(piecesOf(this.input)) : super.read(path);
  }

  override size(path: string): Promise<number> {
    return path === INPUT_PATH ? Promise.resolve(this.input.length) : super.size(path);
  }

  override bytes(path: string, offset: number, length: number): Promise<Uint8Array> {
    if (path !== INPUT_PATH) return super.bytes(path, offset, length);
    return Promise.resolve(this.input.subarray(offset, offset + length));
  }
}
