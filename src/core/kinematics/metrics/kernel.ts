import { GRAM_STRIDE, GramSpectrum } from '../../geometry/gramSpectrum';
import { jacobiSingularValues } from '../../geometry/jacobiSvd';
import { FastPlacement } from '../forward/fastPlacement';
import { TASK_ROWS, type Model } from '../model';
import { conditionNumberOf, levelIndex } from './levels';
import { fillRowGram } from './rowGram';

/** One entry for each pose of a batch. */
export interface Metrics {
  conditionNumber: Float64Array;
  sigmaMin: Float64Array;
  manipulability: Float64Array;
  /** Indices into `LEVELS`. */
  level: Uint8Array;
}

export function allocateMetrics(count: number): Metrics {
  return {
    conditionNumber: new Float64Array(count),
    sigmaMin: new Float64Array(count),
    manipulability: new Float64Array(count),
    level: new Uint8Array(count),
  };
}

/** The Gram matrix loses κ² times the float precision, which is about 1e-8 at this κ. Beyond it the SVD takes over. */
const GRAM_CONDITION_LIMIT = 5000;

/** The fast path: scratch memory for one model, on which any number of poses is analysed with no allocation. */
export class Kernel {
  /** The chain at the pose that was analysed last. */
  readonly placement: FastPlacement;
  /** J, with six rows a joint, scaled as the model's preset says. */
  private readonly columns: Float64Array;
  private readonly isPlainArm: boolean;
  private readonly spectrum: GramSpectrum;
  private readonly vectors: Float64Array;
  private readonly values = new Float64Array(6);
  private readonly firstRow: number;
  /**
   * The task's rows are taken as `count` ≤ 6 vectors of `length` numbers: its rows or its columns, whichever are fewer.
   */
  private readonly count: number;
  private readonly length: number;
  private readonly vectorStride: number;
  private readonly elementStride: number;

  constructor(readonly model: Model) {
    const [firstRow, endRow] = TASK_ROWS[model.task];
    const rows = endRow - firstRow;
    const joints = model.chain.joints.length;
    this.firstRow = firstRow;
    this.count = Math.min(rows, joints);
    this.length = Math.max(rows, joints);
    this.vectorStride = joints <= rows ? 6 : 1;
    this.elementStride = joints <= rows ? 1 : 6;
    this.placement = new FastPlacement(model.chain);
    this.columns = new Float64Array(6 * joints);
    const { steps } = model.chain;
    this.isPlainArm = this.count === 6 && steps.length === joints && steps.every(({ multiplier }) => multiplier === 1);
    this.spectrum = new GramSpectrum(this.count);
    this.vectors = new Float64Array(rows * joints);
  }

  /** Analyses the poses `from` up to `to` of `q`, which holds one pose after another, into the same places of `out`. */
  run(q: Float64Array, out: Metrics, from: number, to: number): void {
    const { rank, thresholds, chain } = this.model;
    const { values, spectrum } = this;
    for (let pose = from; pose < to; pose++) {
      this.placement.place(q, pose * chain.joints.length);
      let product = 1;
      if (rank === this.count && this.solveGram()) {
        values[0] = Math.sqrt(spectrum.result[1]);
        values[rank - 1] = Math.sqrt(spectrum.result[0]);
        product = Math.sqrt(spectrum.result[2]);
      } else {
        this.solveJacobi();
        for (let i = 0; i < rank; i++) product *= values[i];
      }
      const conditionNumber = Math.max(1, conditionNumberOf(values[0], values[rank - 1]));
      out.conditionNumber[pose] = conditionNumber;
      out.sigmaMin[pose] = values[rank - 1];
      out.manipulability[pose] = product;
      out.level[pose] = levelIndex(thresholds, conditionNumber, values[rank - 1]);
    }
  }

  private solveGram(): boolean {
    const { spectrum } = this;
    if (this.isPlainArm) fillRowGram(this.placement, this.model.leverScale, spectrum.matrix);
    else this.fillGram();
    return spectrum.solve() && spectrum.result[0] * GRAM_CONDITION_LIMIT ** 2 > spectrum.result[1];
  }

  private fillColumns(): Float64Array {
    const { columns } = this;
    const { steps, position } = this.placement;
    const { leverScale } = this.model;
    for (let i = 0; i < columns.length; i++) columns[i] = 0;
    for (const { variable, multiplier, isPrismatic, px, py, pz, ax, ay, az } of steps) {
      const at = 6 * variable;
      const axisAt = isPrismatic ? at : at + 3;
      columns[axisAt] += multiplier * ax;
      columns[axisAt + 1] += multiplier * ay;
      columns[axisAt + 2] += multiplier * az;
      if (isPrismatic) continue;
      const x = multiplier * leverScale * (position[0] - px);
      const y = multiplier * leverScale * (position[1] - py);
      const z = multiplier * leverScale * (position[2] - pz);
      columns[at] += ay * z - az * y;
      columns[at + 1] += az * x - ax * z;
      columns[at + 2] += ax * y - ay * x;
    }
    return columns;
  }

  private fillGram(): void {
    const { count, length, vectorStride, elementStride, firstRow, spectrum } = this;
    const columns = this.fillColumns();
    const { matrix } = spectrum;
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++) {
        let a = firstRow + i * vectorStride;
        let b = firstRow + j * vectorStride;
        let sum = 0;
        for (let k = 0; k < length; k++, a += elementStride, b += elementStride) sum += columns[a] * columns[b];
        matrix[i * GRAM_STRIDE + j] = sum;
      }
    }
  }

  private solveJacobi(): void {
    const { count, length, vectorStride, elementStride, firstRow, vectors } = this;
    const columns = this.fillColumns();
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < length; k++)
        vectors[i * length + k] = columns[firstRow + i * vectorStride + k * elementStride];
    }
    jacobiSingularValues(vectors, count, length, this.values);
  }
}
