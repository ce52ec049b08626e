import { History } from '../../core/monitoring';
import type { MonitorMessage } from '../../protocol';

/** Sends the monitor's updates no faster than the page draws them. A slow page then skips ahead instead of lagging. */
export class MonitorFeed {
  private held?: MonitorMessage;
  private backlog = new History({ points: 0, alerts: 0 });
  private isPageBusy = false;

  constructor(private readonly post: (message: MonitorMessage) => void) {}

  offer(message: MonitorMessage): void {
    if (message.start) {
      this.backlog = new History(message.start.limits);
      this.isPageBusy = false;
    }
    this.backlog.append(message.points, message.alerts);
    this.held = message;
    if (!this.isPageBusy) this.sendNext();
  }

  /** The page has drawn the last one. */
  sendNext(): void {
    const { held, backlog } = this;
    this.held = undefined;
    this.isPageBusy = held !== undefined;
    if (held) this.post({ ...held, points: backlog.points.splice(0), alerts: backlog.alerts.splice(0) });
  }
}
