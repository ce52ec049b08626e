import { Refusal, type PlainCode } from './core/results';

type Envelope =
  | { type: 'call'; id: number; method: string; args: unknown[] }
  | { type: 'value'; id: number; value: unknown }
  | { type: 'error'; id: number; message: string; code?: PlainCode; isCancelled: boolean };

/** One end of a channel, in the shape that Node's ports have. */
export interface Port {
  on(event: 'message', listener: (message: unknown) => void): unknown;
  postMessage(message: unknown, transfer?: ArrayBuffer[]): void;
}

type Callable<Api> = { [Name in keyof Api]: (...args: never[]) => unknown };

/** Work that was abandoned because its result is no longer wanted. */
export class Cancelled extends Error {}

/** Typed calls in both directions between two threads. A `Refusal` or a `Cancelled` arrives as itself. */
export class Rpc<Remote extends Callable<Remote>> {
  private readonly pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private nextId = 0;

  constructor(
    private readonly port: Port,
    private readonly local: object,
    /** The buffers of a result that are handed over instead of copied. */
    private readonly buffersOf: (value: unknown) => ArrayBuffer[] = () => [],
  ) {
    port.on('message', (message) => void this.receive(message as Envelope));
  }

  call<Name extends keyof Remote & string>(
    method: Name,
    ...args: Parameters<Remote[Name]>
  ): Promise<Awaited<ReturnType<Remote[Name]>>> {
    return new Promise((resolve, reject) => {
      const id = this.nextId++;
      this.pending.set(id, { resolve, reject });
      this.port.postMessage({ type: 'call', id, method, args } satisfies Envelope);
    });
  }

  /** Ends every call that is still waiting. */
  abort(error: Error): void {
    for (const call of this.pending.values()) call.reject(error);
    this.pending.clear();
  }

  private async receive(message: Envelope): Promise<void> {
    const { id } = message;
    if (message.type === 'call') {
      try {
        const value: unknown = await (this.local as Record<string, (...args: unknown[]) => unknown>)[message.method](
          ...message.args,
        );
        this.port.postMessage({ type: 'value', id, value } satisfies Envelope, this.buffersOf(value));
      } catch (error) {
        const code = error instanceof Refusal ? error.code : undefined;
        const text = error instanceof Error ? ((code ? undefined : error.stack) ?? error.message) : String(error);
        this.port.postMessage({
          type: 'error',
          id,
          message: text,
          code,
          isCancelled: error instanceof Cancelled,
        } satisfies Envelope);
      }
      return;
    }
    const call = this.pending.get(id);
    this.pending.delete(id);
    if (message.type === 'value') call?.resolve(message.value);
    else if (message.isCancelled) call?.reject(new Cancelled());
    else call?.reject(message.code ? new Refusal(message.code, message.message) : new Error(message.message));
  }
}
