import { printable } from './terminal';

/** Shows long work on standard error: one line that is rewritten on a terminal, and an occasional line in a log. */
export class Progress {
  private readonly interval: number;
  private nextAt: number;
  private isShown = false;

  constructor(
    private readonly stream: Pick<NodeJS.WriteStream, 'write' | 'isTTY' | 'columns'> = process.stderr,
    private readonly now: () => number = Date.now,
  ) {
    this.interval = stream.isTTY ? 100 : 10_000;
    this.nextAt = now() + Math.max(500, this.interval);
  }

  update(text: string): void {
    if (this.now() < this.nextAt) return;
    this.nextAt = this.now() + this.interval;
    this.isShown = this.stream.isTTY;
    const line = printable(text);
    this.stream.write(this.stream.isTTY ? `\r\x1b[K${line.slice(0, (this.stream.columns || 80) - 1)}` : `${line}\n`);
  }

  clear(): void {
    if (this.isShown) this.stream.write('\r\x1b[K');
    this.isShown = false;
  }
}
