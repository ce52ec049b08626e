import { open, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Model } from '../core/analysis';
import { LogReader, type LogOptions } from '../core/lens';
import { detectEncoding } from '../core/text';
import { pause, type Listener, type Source } from './source';

const POLL_SECONDS = 0.05;
/** In bytes. A piece is parsed in one go, so this bounds how long the thread is busy. */
const PIECE = 1 << 16;
/** The last bytes that were read are compared at each look, since a file can be rewritten past its old length. */
const FINGERPRINT = 256;

/** Follows a file that is being written. What it holds at the start is history, and serves only for its header. */
export function logSource(path: string, model: Model, options: LogOptions): Source {
  const follow = async (listener: Listener, signal: AbortSignal): Promise<void> => {
    const startAgain = (): Tail => new Tail(new LogReader(path, model, options), listener, signal);
    let tail = startAgain();
    for (let isFirst = true; !signal.aborted; isFirst = false) {
      try {
        // Opened anew each time, so that a log which is rotated or replaced is followed by its name.
        const file = await open(path);
        try {
          if (await tail.isRewritten(file)) tail = startAgain();
          await (isFirst ? tail.skipHistory(file) : tail.readOn(file));
        } finally {
          await file.close();
        }
        listener.link('open');
      } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException;
        listener.link('reconnecting');
        listener.remark(
          `${basename(path)} ${code === 'ENOENT' ? 'does not exist.' : `cannot be read: ${code ?? message}.`}`,
        );
      }
      await pause(POLL_SECONDS, signal);
    }
  };
  return { kind: 'log', label: basename(path), start: (...args) => void follow(...args) };
}

/** A place in one version of a file. */
class Tail {
  private offset = 0;
  private last: Buffer = Buffer.alloc(0);
  private decoder?: InstanceType<typeof TextDecoder>;

  constructor(
    private readonly reader: LogReader,
    private readonly listener: Listener,
    private readonly signal: AbortSignal,
  ) {}

  async isRewritten(file: FileHandle): Promise<boolean> {
    const { last, offset } = this;
    return !last.equals(await bytesAt(file, offset - last.length, last.length));
  }

  async skipHistory(file: FileHandle): Promise<void> {
    const { size } = await file.stat();
    await this.readPiece(file, size, false);
    if (size - this.offset > PIECE) {
      // An even offset keeps UTF-16 in step.
      this.offset = 2 * Math.floor((size - PIECE) / 2);
      this.last = Buffer.alloc(0);
      this.reader.jump();
    }
    while (await this.readPiece(file, size, false));
    this.reader.endHistory();
  }

  async readOn(file: FileHandle): Promise<void> {
    const { size } = await file.stat();
    while (!this.signal.aborted && (await this.readPiece(file, size, true)));
  }

  /** False at the end. */
  private async readPiece(file: FileHandle, end: number, isLive: boolean): Promise<boolean> {
    const bytes = await bytesAt(file, this.offset, Math.min(PIECE, end - this.offset));
    if (bytes.length === 0) return false;
    this.offset += bytes.length;
    this.last = Buffer.concat([this.last, bytes]).subarray(-FINGERPRINT);
    this.decoder ??= new TextDecoder(detectEncoding(bytes));
    const { samples, faults, remark } = await this.reader.read(this.decoder.decode(bytes, { stream: true }));
    if (remark !== undefined || samples.length > 0) this.listener.remark(remark);
    if (!isLive) return true;
    for (const fault of faults) this.listener.skip(fault);
    for (const { q, time } of samples) this.listener.sample(q, time);
    return true;
  }
}

async function bytesAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const buffer = Buffer.alloc(Math.max(0, length));
  return buffer.subarray(0, (await file.read(buffer, 0, buffer.length, position)).bytesRead);
}
