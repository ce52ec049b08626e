import uPlot from 'uplot';
import { LevelIndex, LEVELS, type Thresholds } from '../../src/core/analysis';
import { formatNumber } from '../../src/core/text';
import { LEVEL_COLOURS, LINEAR_COLOUR } from '../data/colourScale';
import { currentTheme } from '../ui/canvas';
import { div, element, onResize } from '../ui/dom';

export interface PlotData {
  x: number[];
  /** NaN breaks the line. */
  y: number[];
  range: [number, number];
  /** For a κ plot: its threshold lines, and each point's level. */
  thresholds?: Thresholds;
  levels?: number[];
  /** The unit of the x axis, which only the lowest plot draws. */
  axisUnit?: string;
}

/** κ is drawn no higher, or one exact singularity would flatten the rest. */
const KAPPA_CEILING = 1e5;

/** One line over time, with a title, a value and a cursor. */
export class Plot {
  readonly element: HTMLElement;
  /** Covers the area inside the axes. */
  readonly overlay = div('overlay');
  private readonly holder = div('chart');
  private readonly value = element('span', { class: 'caption value' });
  private readonly cursor = div('cursor');
  private chart?: uPlot;
  private data?: PlotData;

  constructor(title: string) {
    this.overlay.append(this.cursor);
    const heading = div('row heading', element('span', { class: 'caption muted' }, title), this.value);
    this.element = element(
      'div',
      { class: 'plot-box', role: 'img', 'aria-label': `Plot of ${title}` },
      heading,
      this.holder,
    );
    onResize(this.holder, () => this.restyle());
  }

  show(data: PlotData): void {
    this.data = data;
    if (!this.chart) return this.restyle();
    const ceiling = data.thresholds ? KAPPA_CEILING : Infinity;
    this.chart.setData([data.x, data.y.map((value) => (Number.isNaN(value) ? null : Math.min(value, ceiling)))]);
  }

  showCursor(x: number | undefined, value: number | undefined): void {
    const [from, to] = this.data?.range ?? [0, 1];
    this.cursor.hidden = x === undefined || x < from || x > to;
    this.cursor.style.left = `${(100 * ((x ?? 0) - from)) / (to - from)}%`;
    this.value.textContent = value === undefined ? '' : formatNumber(value);
  }

  /** Builds the chart anew, for a new size or theme. */
  restyle(): void {
    const { data, holder } = this;
    if (!data || holder.clientWidth === 0) return;
    const { muted, font, isDark } = currentTheme();
    const isKappa = data.thresholds !== undefined;
    const lines = { stroke: isDark ? '#ffffff17' : '#00000014', width: 1 };
    const axis = { stroke: muted, font, grid: lines, ticks: { ...lines, size: 3 }, gap: 3 };
    const yRange = (_: uPlot, min: number, max: number): [number, number] =>
      isKappa
        ? [
            10 ** Math.floor(Math.log10(Math.min(min || 1, 10))),
            1.8 * Math.max(max, this.data?.thresholds?.critical ?? 1),
          ]
        : [0, 1.15 * max || 1];
    const options: uPlot.Options = {
      width: holder.clientWidth,
      height: holder.clientHeight,
      padding: [6, 18, data.axisUnit === undefined ? 6 : 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => (this.data ?? data).range },
        y: { distr: isKappa ? 3 : 1, range: yRange },
      },
      axes: [
        {
          ...axis,
          size: data.axisUnit === undefined ? 0 : 22,
          values: (_, ticks) => ticks.map((tick) => this.tickText(tick)),
        },
        {
          ...axis,
          size: 54,
          space: 18,
          ...(isKappa && {
            splits: (_u, _axis, min, max) => [1, 10, 100, 1e3, 1e4, 1e5].filter((tick) => tick >= min && tick <= max),
            filter: (_, ticks) => ticks,
          }),
          values: (_, ticks) => ticks.map((tick) => formatNumber(tick)),
        },
      ],
      series: [
        {},
        { stroke: LINEAR_COLOUR, width: 1.75, fill: `${LINEAR_COLOUR}22`, points: { show: data.x.length === 1 } },
      ],
      hooks: { draw: [(chart) => this.drawLevels(chart)] },
    };
    this.chart?.destroy();
    this.chart = new uPlot(options, [[], []], holder);
    this.chart.over.append(this.overlay);
    this.show(data);
  }

  private tickText(tick: number): string {
    const unit = this.data?.axisUnit;
    return unit === undefined || (unit === '' && !Number.isInteger(tick)) ? '' : `${formatNumber(tick, 7)}${unit}`;
  }

  private drawLevels(chart: uPlot): void {
    const { thresholds, levels = [], x = [] } = this.data ?? {};
    if (!thresholds) return;
    const { ctx: context, bbox } = chart;
    const pixel = devicePixelRatio;
    context.save();
    context.setLineDash([5 * pixel, 4 * pixel]);
    for (const level of ['near', 'critical'] as const) {
      const y = chart.valToPos(thresholds[level], 'y', true);
      context.beginPath();
      context.moveTo(bbox.left, y);
      context.lineTo(bbox.left + bbox.width, y);
      Object.assign(context, { strokeStyle: LEVEL_COLOURS[level], lineWidth: pixel }).stroke();
    }
    levels.forEach((level, i) => {
      const at = chart.valToPos(x[i], 'x', true);
      if (level === LevelIndex.Ok || at < bbox.left - 1 || at > bbox.left + bbox.width + 1) return;
      context.beginPath();
      context.arc(at, chart.valToPos(chart.data[1][i] as number, 'y', true), (2 + level) * pixel, 0, 2 * Math.PI);
      Object.assign(context, { fillStyle: LEVEL_COLOURS[LEVELS[level]] }).fill();
    });
    context.restore();
  }
}
