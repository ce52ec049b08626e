import { analysePose, LEVELS } from '../../src/core/analysis';
import { cursorOf } from '../../src/core/results';
import { poseAlong, thin, Timeline } from '../data/path';
import type { Session } from '../session';
import { Signal } from '../signal';
import { div, onDrag } from '../ui/dom';
import { watchPose } from '../ui/readouts';
import { Plot } from './plot';
import { watchWhileShown } from './view';

/** κ, manipulability and 1/κ on one time axis. Dragging scrubs; the wheel zooms, or pans with Shift. */
export class TrajectoryPlots {
  readonly element: HTMLElement;
  timeline = new Timeline({ count: 1 });
  private readonly plots = ['Condition number κ', 'Manipulability', 'Velocity scaling 1/κ'].map(
    (title) => new Plot(title),
  );
  private readonly range = new Signal<[number, number]>([0, 1]);
  private values = [0, 0, 0];

  constructor(private readonly session: Session) {
    const { trajectory, state, theme } = session;
    this.element = div('plots', ...this.plots.map(({ element }) => element));
    watchWhileShown(session, 'trajectory', [trajectory], () => {
      const oldEnd = this.timeline.end;
      this.timeline = new Timeline(trajectory.value ?? { count: 1 });
      // An edit that keeps the length keeps the zoom.
      this.range.set(oldEnd === this.timeline.end ? [...this.range.value] : [0, this.timeline.end || 1]);
    });
    watchWhileShown(session, 'trajectory', [this.range], () => this.draw());
    watchWhileShown(session, 'trajectory', [theme], () => this.plots.forEach((plot) => plot.restyle()));
    watchPose(session, ({ conditionNumber, manipulability }) => {
      this.values = [conditionNumber, manipulability, 1 / conditionNumber];
      const [[from, to], at] = [this.range.value, this.timeline.valueAt(state.cursor.value)];
      if (at < from || at > to) this.setRange(at - 0.1 * (to - from), to - from);
      this.showCursor();
    });

    for (const { overlay } of this.plots) {
      const valueAt = (share: number): number =>
        this.range.value[0] + Math.min(1, Math.max(0, share)) * (this.range.value[1] - this.range.value[0]);
      onDrag(overlay, (share) => session.scrub(Math.round(this.timeline.cursorAt(valueAt(share)))));
      overlay.addEventListener('dblclick', () => this.zoom(Infinity));
      overlay.addEventListener(
        'wheel',
        (event) => {
          event.preventDefault();
          const [from, to] = this.range.value;
          const sideways = event.shiftKey
            ? event.deltaX || event.deltaY
            : Math.abs(event.deltaX) > Math.abs(event.deltaY)
              ? event.deltaX
              : 0;
          if (sideways) this.setRange(from + (sideways / overlay.clientWidth) * (to - from), to - from);
          else this.zoom(Math.exp(event.deltaY / 300), valueAt(event.offsetX / overlay.clientWidth));
        },
        { passive: false },
      );
    }
  }

  /** Widens the view by a factor, around a place on the axis or else around the cursor. */
  zoom(factor: number, around = this.timeline.valueAt(this.session.state.cursor.value)): void {
    const [from, to] = this.range.value;
    const whole = this.timeline.end || 1;
    const width = Math.min(whole, Math.max((to - from) * factor, (2 * whole) / this.timeline.values.length));
    this.setRange(around - ((around - from) / (to - from)) * width, width);
  }

  private setRange(from: number, width: number): void {
    const start = Math.max(0, Math.min(from, this.timeline.end - width));
    this.range.set([start, start + width]);
  }

  private draw(): void {
    const { trajectory, subject } = this.session;
    if (!trajectory.value || !subject.value) return;
    const {
      timeline,
      range: { value: range },
    } = this;
    const [path, { model }] = [trajectory.value, subject.value];
    const {
      metrics: { conditionNumber, manipulability, level },
      findings,
    } = path;
    const [first, last] = [Math.floor(timeline.cursorAt(range[0])), Math.ceil(timeline.cursorAt(range[1]))];
    const kept = thin([conditionNumber, manipulability, level], range[0] === 0 ? 0 : first, last, 600);
    // A crossing lies between two waypoints, and is drawn there.
    const crossings = findings
      .filter(({ code, arm }) => code === 'singular-crossing' && !arm)
      .map((finding) => {
        const cursor = cursorOf(finding) ?? 0;
        const pose = analysePose(model, poseAlong(path, cursor));
        return { ...pose, cursor, level: LEVELS.indexOf(pose.level) };
      });
    const points = [
      ...kept.map((cursor) => ({
        cursor,
        conditionNumber: conditionNumber[cursor],
        manipulability: manipulability[cursor],
        level: level[cursor],
      })),
      ...crossings.filter(({ cursor }) => cursor >= kept[0] && cursor <= last),
    ].sort((a, b) => a.cursor - b.cursor);
    const [x, kappa] = [
      points.map(({ cursor }) => timeline.valueAt(cursor)),
      points.map((point) => point.conditionNumber),
    ];
    this.plots[0].show({
      x,
      range,
      y: kappa,
      levels: points.map((point) => point.level),
      thresholds: model.thresholds,
    });
    this.plots[1].show({ x, range, y: points.map((point) => point.manipulability) });
    this.plots[2].show({ x, range, y: kappa.map((value) => 1 / value), axisUnit: timeline.isTime ? ' s' : '' });
    this.element.dataset.range = range.join(' ');
    this.showCursor();
  }

  private showCursor(): void {
    const at = this.timeline.valueAt(this.session.state.cursor.value);
    this.plots.forEach((plot, index) => plot.showCursor(at, this.values[index]));
  }
}
