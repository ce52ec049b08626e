import { Matrix, SingularValueDecomposition } from 'ml-matrix';

/** A thin SVD: min(rows, columns) values, largest first, each with its left and right unit vector. */
export interface Svd {
  values: number[];
  left: number[][];
  right: number[][];
}

export function decompose(rows: number[][]): Svd {
  const svd = new SingularValueDecomposition(new Matrix(rows), { autoTranspose: true });
  const values = svd.diagonal.slice(0, Math.min(rows.length, rows[0].length));
  const { leftSingularVectors, rightSingularVectors } = svd;
  return {
    values,
    left: values.map((_, i) => leftSingularVectors.getColumn(i)),
    right: values.map((_, i) => rightSingularVectors.getColumn(i)),
  };
}

export function singularValuesOf(rows: number[][]): number[] {
  const options = { autoTranspose: true, computeLeftSingularVectors: false, computeRightSingularVectors: false };
  const { diagonal } = new SingularValueDecomposition(new Matrix(rows), options);
  return diagonal.slice(0, Math.min(rows.length, rows[0].length));
}
