import { setTimeout } from 'node:timers/promises';
import type { Status } from '../core/monitoring';

/** Whether a source can deliver samples at present. */
export type Link = 'connecting' | 'open' | 'reconnecting' | 'ended';

/** What a source tells the monitor. */
export interface Listener {
  /** `q` is in chain order, in radians and metres. `time` is the source's own stamp, in seconds. */
  sample(q: number[], time?: number): void;
  skip(reason: string): void;
  link(state: Link): void;
  /** What the user should know, such as a server's error. Undefined withdraws it. */
  remark(text: string | undefined): void;
}

/** Somewhere that joint states come from. */
export interface Source {
  kind: Status['kind'];
  label: string;
  /** It listens until the signal is aborted, and then frees all that it holds. */
  start(listener: Listener, signal: AbortSignal): void;
}

/** Seconds on a clock that never jumps. */
export function monotonic(): number {
  return performance.now() / 1000;
}

/** Ends early, with no error, when the signal is aborted. */
export function pause(seconds: number, signal: AbortSignal): Promise<void> {
  return setTimeout(1000 * seconds, undefined, { signal }).catch(() => undefined);
}
