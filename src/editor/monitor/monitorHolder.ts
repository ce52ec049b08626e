import * as vscode from 'vscode';
import { jointNames, LEVEL_NAMES, type Model } from '../../core/analysis';
import { describeState, type Update } from '../../core/monitoring';
import { formatNumber, plural } from '../../core/text';
import { LiveMonitor, type MonitorSettings } from '../../live/liveMonitor';
import type { Source } from '../../live/source';
import { PRODUCT_NAME } from '../../product';
import type { MonitorMessage } from '../../protocol';

/** There is at most one monitor. This runs it, shows it in the status bar, and keeps its history after it stops. */
export class MonitorHolder implements vscode.Disposable {
  private readonly emitter = new vscode.EventEmitter<MonitorMessage>();
  readonly onDidUpdate = this.emitter.event;
  private readonly item = vscode.window.createStatusBarItem('monitor', vscode.StatusBarAlignment.Right, 102);
  /** `file` is the one that its robot came from. */
  private run?: { monitor: LiveMonitor; file: string; model: Model };

  private shown = '';

  constructor() {
    Object.assign(this.item, { name: `${PRODUCT_NAME} Monitor`, command: 'singularityLens.showMonitor' });
  }

  get file(): string | undefined {
    return this.run?.file;
  }

  get isRunning(): boolean {
    return this.run?.monitor.isRunning ?? false;
  }

  start(file: string, model: Model, source: Source, settings: MonitorSettings): void {
    this.stop();
    const monitor = new LiveMonitor(model, source, settings, {
      update: (update) => this.announce({ type: 'monitor', ...update }),
    });
    this.run = { monitor, file, model };
    this.announce(this.snapshot() as MonitorMessage);
    void vscode.commands.executeCommand('setContext', 'singularityLens.isMonitoring', true);
  }

  stop(): void {
    this.run?.monitor.stop();
  }

  /** All that a panel needs which has seen nothing so far. */
  snapshot(): MonitorMessage | undefined {
    if (!this.run) return undefined;
    const { monitor, file, model } = this.run;
    const { points, alerts, limits } = monitor.history;
    const start = {
      source: file,
      joints: jointNames(model.chain),
      thresholds: model.thresholds,
      limits,
    };
    return { type: 'monitor', status: monitor.status, points, alerts, start };
  }

  dispose(): void {
    this.stop();
    this.item.dispose();
    this.emitter.dispose();
  }

  private announce(message: MonitorMessage): void {
    this.emitter.fire(message);
    if (this.isRunning) return this.showStatus(message);
    this.item.hide();
    this.shown = '';
    void vscode.commands.executeCommand('setContext', 'singularityLens.isMonitoring', false);
  }

  private showStatus({ status }: Update): void {
    const point = status.state === 'live' ? this.run?.monitor.history.points.at(-1) : undefined;
    const isCalm = point ? point.level === 'ok' : status.state === 'connecting';
    const tone = point && point.level !== 'near' ? 'error' : 'warning';
    const text = point
      ? `$(pulse) ${status.kind === 'replay' ? 'Replay: ' : ''}κ ${formatNumber(point.conditionNumber)} ${LEVEL_NAMES[point.level]}`
      : `$(debug-disconnect) ${describeState(status)}`;
    const backgroundColor = isCalm ? undefined : new vscode.ThemeColor(`statusBarItem.${tone}Background`);
    const skipped = status.skipped > 0 && `${plural(status.skipped, 'message')} skipped`;
    const tooltip = [`${describeState(status)}: ${status.label}`, status.remark, skipped].filter(Boolean).join('\n');
    // Each assignment is a message to the window, even where nothing changes.
    if (this.shown === text + tooltip) return;
    this.shown = text + tooltip;
    Object.assign(this.item, { text, tooltip, backgroundColor }).show();
  }
}
