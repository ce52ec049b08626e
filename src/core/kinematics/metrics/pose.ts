import { determinant, Matrix } from 'ml-matrix';
import { decompose } from '../../geometry/svd';
import type { Vec3 } from '../../geometry/transform';
import { jacobianAt, placeChain } from '../forward/jacobian';
import { TASK_ROWS, type Model } from '../model';
import { conditionNumberOf, levelIndex, LEVELS, type Level } from './levels';

/** Everything about one pose, by the plain path: the reference that the batch kernel is tested against. */
export interface PoseAnalysis {
  q: number[];
  /** The tool's position in the base link's frame, in metres. */
  position: Vec3;
  /** All six rows, unscaled. */
  jacobian: number[][];
  /** Of the task's rows, scaled as the preset says; min(rows, n) values, largest first. */
  singularValues: number[];
  sigmaMin: number;
  conditionNumber: number;
  manipulability: number;
  /** Null unless the task's rows make a square matrix. */
  determinant: number | null;
  level: Level;
  /** The unit tool motion (vx vy vz wx wy wz) that belongs to σmin. Its sign has no meaning. */
  weakestMotion: number[];
  /** The unit joint motion that gives it. */
  weakestJointMotion: number[];
}

export function analysePose(model: Model, q: ArrayLike<number>): PoseAnalysis {
  const { chain, rank, leverScale } = model;
  const placement = placeChain(chain, q);
  const [firstRow, endRow] = TASK_ROWS[model.task];
  const rows = jacobianAt(chain, placement, leverScale).slice(firstRow, endRow);
  const { values, left, right } = decompose(rows);
  const sigmaMin = values[rank - 1];
  const conditionNumber = conditionNumberOf(values[0], sigmaMin);
  return {
    q: Array.from(q),
    position: placement.tool.translation,
    jacobian: jacobianAt(chain, placement),
    singularValues: values,
    sigmaMin,
    conditionNumber,
    manipulability: values.slice(0, rank).reduce((product, value) => product * value),
    determinant: rows.length === chain.joints.length ? determinant(new Matrix(rows)) : null,
    level: LEVELS[levelIndex(model.thresholds, conditionNumber, sigmaMin)],
    weakestJointMotion: right[rank - 1],
    weakestMotion: Array.from({ length: 6 }, (_, row) => left[rank - 1][row - firstRow] ?? 0),
  };
}
