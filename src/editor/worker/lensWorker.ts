import { Worker } from 'node:worker_threads';
import type { CheckRequest, Finding, Remedy } from '../../core/results';
import type { Files } from '../../core/workspace';
import { Cancelled, Rpc } from '../../rpc';
import type { HostApi, MarkedResult, WorkerApi } from './api';

/** A parser cannot be interrupted. A worker that has not answered a cancellation by then is replaced. */
const CANCEL_GRACE_MS = 1500;

class Replaced extends Error {}

/** The core in a thread of its own, so that no file can stall the extension host. It starts on first use. */
export class LensWorker {
  private thread?: { worker: Worker; rpc: Rpc<WorkerApi> };
  private readonly listeners = new Map<number, (stage: string) => void>();
  private nextId = 0;

  constructor(
    private readonly script: string,
    private readonly files: Files,
  ) {}

  /** Rejects with `Cancelled` as soon as the signal is aborted. */
  check(request: CheckRequest, signal: AbortSignal, onProgress?: (stage: string) => void): Promise<MarkedResult> {
    return this.run((rpc, job) => rpc.call('check', job, request), signal, onProgress);
  }

  remedies(request: CheckRequest, findings: Finding[], signal: AbortSignal): Promise<Remedy[]> {
    return this.run((rpc, job) => rpc.call('remedies', job, request, findings), signal);
  }

  private run<Value>(
    work: (rpc: Rpc<WorkerApi>, job: number) => Promise<Value>,
    signal: AbortSignal,
    onProgress?: (stage: string) => void,
  ): Promise<Value> {
    if (signal.aborted) return Promise.reject(new Cancelled());
    const job = this.nextId++;
    if (onProgress) this.listeners.set(job, onProgress);
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        reject(new Cancelled());
        const { thread } = this;
        const timer = setTimeout(() => thread === this.thread && this.stop(new Replaced()), CANCEL_GRACE_MS);
        const settle = (): void => clearTimeout(timer);
        thread?.rpc.call('cancel', job).then(settle, settle);
      };
      signal.addEventListener('abort', cancel);
      void this.retrying((rpc) => (signal.aborted ? Promise.reject(new Cancelled()) : work(rpc, job)))
        .then(resolve, reject)
        .finally(() => {
          signal.removeEventListener('abort', cancel);
          this.listeners.delete(job);
        });
    });
  }

  call<Name extends Exclude<keyof WorkerApi, 'check' | 'remedies' | 'cancel'>>(
    method: Name,
    ...args: Parameters<WorkerApi[Name]>
  ): Promise<Awaited<ReturnType<WorkerApi[Name]>>> {
    return this.retrying((rpc) => rpc.call(method, ...args));
  }

  dispose(): void {
    this.stop(new Cancelled());
  }

  /** Work that merely shared a worker with a stuck job starts again on the new one. */
  private async retrying<Value>(work: (rpc: Rpc<WorkerApi>) => Promise<Value>): Promise<Value> {
    for (;;) {
      try {
        return await work((this.thread ??= this.start()).rpc);
      } catch (error) {
        if (!(error instanceof Replaced)) throw error;
      }
    }
  }

  private start(): NonNullable<LensWorker['thread']> {
    const { files } = this;
    const streams = new Map<number, AsyncIterator<string>>();
    const host: HostApi = {
      stamp: (path) => files.stamp(path),
      size: (path) => files.size(path),
      bytes: (path, offset, length) => files.bytes(path, offset, length),
      list: (folder) => files.list(folder),
      workspaceFiles: (path) => files.workspaceFiles(path),
      openStream: (path) => {
        streams.set(this.nextId, files.read(path)[Symbol.asyncIterator]());
        return this.nextId++;
      },
      nextPiece: async (stream) => {
        const next = await streams.get(stream)?.next();
        return next?.done === false ? next.value : undefined;
      },
      closeStream: async (stream) => {
        await streams.get(stream)?.return?.();
        streams.delete(stream);
      },
      progress: (job, stage) => this.listeners.get(job)?.(stage),
    };
    const worker = new Worker(this.script);
    worker.on('error', (error: Error) => this.thread?.worker === worker && this.stop(error));
    worker.on('exit', () => streams.forEach((stream) => void stream.return?.()));
    return { worker, rpc: new Rpc<WorkerApi>(worker, host) };
  }

  private stop(reason: Error): void {
    const { thread } = this;
    this.thread = undefined;
    thread?.rpc.abort(reason);
    void thread?.worker.terminate();
  }
}
