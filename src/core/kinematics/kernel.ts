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
    const { spectrum } = this;
    if (this.count === 6) fillRowGram(this.jacobian.columns, spectrum.matrix);
    else this.fillGram();
    return spectrum.solve() && spectrum.result[0] * GRAM_CONDITION_LIMIT ** 2 > spectrum.result[1];
  }

  private fillGram(): void {
    const { count, length, vectorStride, elementStride, firstRow, spectrum } = this;
    const { columns } = this.jacobian;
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
    const { columns } = this.jacobian;
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < length; k++)
        vectors[i * length + k] = columns[firstRow + i * vectorStride + k * elementStride];
    }
    jacobiSingularValues(vectors, count, length, this.values);
  }
}

/** J·Jᵀ for all six rows, which nearly every arm needs. It is written out so that the sums stay in registers. */
// prettier-ignore
function fillRowGram(columns: Float64Array, m: Float64Array): void {
  let g00 = 0, g10 = 0, g11 = 0, g20 = 0, g21 = 0, g22 = 0, g30 = 0, g31 = 0, g32 = 0, g33 = 0;
  let g40 = 0, g41 = 0, g42 = 0, g43 = 0, g44 = 0, g50 = 0, g51 = 0, g52 = 0, g53 = 0, g54 = 0, g55 = 0;
  for (let at = 0; at < columns.length; at += 6) {
    const a = columns[at], b = columns[at + 1], c = columns[at + 2];
    const d = columns[at + 3], e = columns[at + 4], f = columns[at + 5];
    g00 += a * a;
    g10 += b * a; g11 += b * b;
    g20 += c * a; g21 += c * b; g22 += c * c;
    g30 += d * a; g31 += d * b; g32 += d * c; g33 += d * d;
    g40 += e * a; g41 += e * b; g42 += e * c; g43 += e * d; g44 += e * e;
    g50 += f * a; g51 += f * b; g52 += f * c; g53 += f * d; g54 += f * e; g55 += f * f;
  }
  m[0] = g00;
  m[6] = g10; m[7] = g11;
  m[12] = g20; m[13] = g21; m[14] = g22;
  m[18] = g30; m[19] = g31; m[20] = g32; m[21] = g33;
  m[24] = g40; m[25] = g41; m[26] = g42; m[27] = g43; m[28] = g44;
  m[30] = g50; m[31] = g51; m[32] = g52; m[33] = g53; m[34] = g54; m[35] = g55;
}
