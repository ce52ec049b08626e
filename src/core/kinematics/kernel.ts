import { FastJacobian } from './fastJacobian';
import { GRAM_STRIDE, GramSpectrum } from './gramSpectrum';
import { jacobiSingularValues } from './jacobiSvd';
import { conditionNumberOf, levelIndex } from './levels';
import { TASK_ROWS, type Model } from './model';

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
  readonly jacobian: FastJacobian;
  private readonly spectrum: GramSpectrum;
  private readonly vectors: Float64Array;
  private readonly values = new Float64Array(6);
  private readonly firstRow: number;
  /** The task's rows are taken as `count` ≤ 6 vectors of `length` numbers: its rows or its columns, whichever are fewer. */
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
    this.jacobian = new FastJacobian(model);
    this.spectrum = new GramSpectrum(this.count);
    this.vectors = new Float64Array(rows * joints);
  }

  /** Analyses the poses `from` up to `to` of `q`, which holds one pose after another, into the same places of `out`. */
  run(q: Float64Array, out: Metrics, from: number, to: number): void {
    const { rank, thresholds, chain } = this.model;
    const { values, spectrum } = this;
    for (let pose = from; pose < to; pose++) {
      this.jacobian.evaluate(q, pose * chain.joints.length);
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
    const { count, length, vectorStride, elementStride, firstRow, spectrum } = this;
    const { columns } = this.jacobian;
    const { matrix, result } = spectrum;
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++) {
        let a = firstRow + i * vectorStride;
        let b = firstRow + j * vectorStride;
        let sum = 0;
        for (let k = 0; k < length; k++, a += elementStride, b += elementStride) sum += columns[a] * columns[b];
        matrix[i * GRAM_STRIDE + j] = sum;
      }
    }
    return spectrum.solve() && result[0] * GRAM_CONDITION_LIMIT ** 2 > result[1];
  }

  private solveJacobi(): void {
    const { count, length, vectorStride, elementStride, firstRow, vectors } = this;
    const { columns } = this.jacobian;
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < length; k++)
        vectors[i * length + k] = columns[firstRow + i * vectorStride + k * elementStride];
    }
    jacobiSingularValues(vectors, count, length, this.values);
  }
}
