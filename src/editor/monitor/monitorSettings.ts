import * as vscode from 'vscode';
import { MONITOR_DEFAULTS, type MonitorSettings } from '../../live/liveMonitor';

const configuration = (): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration('singularityLens.monitor');

/** A value outside its range, which the editor underlines, counts as unset. */
function numberIn(name: string, least: number, most: number, fallback: number): number {
  const value = configuration().get(name);
  return typeof value === 'number' && value >= least && value <= most ? value : fallback;
}

export function monitorSettings(): MonitorSettings & { throttle: number } {
  return {
    displayRate: numberIn('displayRate', 1, 60, MONITOR_DEFAULTS.displayRate),
    staleAfter: numberIn('staleAfter', 0.1, 600, MONITOR_DEFAULTS.staleAfter),
    points: Math.round(numberIn('historyLength', 10, 100_000, MONITOR_DEFAULTS.points)),
    alerts: Math.round(numberIn('alertCount', 1, 1000, MONITOR_DEFAULTS.alerts)),
    throttle: Math.round(numberIn('throttle', 0, 10_000, 0)),
  };
}

/** In Restricted Mode, a workspace has no say in where the editor connects. */
export function connectionSetting(name: 'url' | 'topic'): string {
  const { globalValue, defaultValue } = configuration().inspect(name) ?? {};
  const value = vscode.workspace.isTrusted ? configuration().get(name) : (globalValue ?? defaultValue);
  return typeof value === 'string' ? value : '';
}
