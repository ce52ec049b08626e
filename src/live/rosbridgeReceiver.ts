import type { JointMerger } from '../core/monitoring';
import { parseMessage } from './rosbridgeMessage';
import { monotonic, type Listener } from './source';

/** In bytes. A larger message is skipped unread. */
const LARGEST_MESSAGE = 1 << 20;

/** Turns one connection's messages into samples. */
export class Receiver {
  hadSamples = false;
  /** When messages began to arrive that made no pose. */
  private fruitlessSince?: number;
  private isMismatched = false;

  constructor(
    private readonly listener: Listener,
    private readonly merger: JointMerger,
    private readonly patience: number,
  ) {}

  receive(data: Buffer): void {
    const { listener, merger } = this;
    if (data.length > LARGEST_MESSAGE) return listener.skip('A message is larger than 1 MB.');
    const message = parseMessage(data.toString());
    if (message.kind === 'malformed') return listener.skip(message.reason);
    if (message.kind === 'status') {
      if (message.level !== 'info') listener.remark(`The server reports: ${message.text}`);
      return;
    }
    const now = monotonic();
    const q = merger.add(message.names, message.positions, now);
    if (q === 'invalid') return listener.skip('A position is no number.');
    if (q) {
      if (this.isMismatched) listener.remark(undefined);
      [this.hadSamples, this.isMismatched, this.fruitlessSince] = [true, false, undefined];
      return listener.sample(q, message.time);
    }
    // Messages that each carry some joints take a moment to make a pose.
    if (now - (this.fruitlessSince ??= now) <= this.patience) return;
    this.isMismatched = true;
    listener.remark(merger.describeMismatch(now));
  }
}
