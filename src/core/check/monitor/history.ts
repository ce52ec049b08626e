import type { LevelChange, Observation } from './monitor';

/** `elapsed` is in seconds since the monitor started. Unlike a source's stamps, it never jumps. */
export type Point = Observation & { elapsed: number };
export type Alert = LevelChange & { elapsed: number };

export interface HistoryLimits {
  points: number;
  alerts: number;
}

/** The latest display points and alerts, oldest first. */
export class History {
  readonly points: Point[] = [];
  readonly alerts: Alert[] = [];

  constructor(readonly limits: HistoryLimits) {}

  append(points: readonly Point[], alerts: readonly Alert[]): void {
    keepLast(this.points, points, this.limits.points);
    keepLast(this.alerts, alerts, this.limits.alerts);
  }
}

function keepLast<Item>(kept: Item[], added: readonly Item[], most: number): void {
  for (const item of added) kept.push(item);
  kept.splice(0, kept.length - most);
}
