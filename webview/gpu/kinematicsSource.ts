import { alignToZ, type Chain } from '../../src/core/analysis';
import { write, type Program, type Term } from './program';

const XYZ = [0, 1, 2];

/** Writes forward kinematics and the Jacobian, for the pose whose values start at `q[start]`. */
export function writeKinematics(
  program: Program,
  chain: Chain,
  leverScale: number,
  start: string,
): { position: Term[]; columns: Term[][] } {
  const { steps, tool } = alignToZ(chain);
  const values = chain.joints.map((_, joint) => program.define(`q[${start} + ${joint}]`));
  // The current frame in the base link's: its three axes and its origin.
  let axes: Term[][] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  let position: Term[] = [0, 0, 0];
  const inBase = (local: ArrayLike<number>, origin: Term[] = [0, 0, 0]): Term[] =>
    XYZ.map((i) => program.sum([origin[i]], ...XYZ.map((k) => [local[k], axes[k][i]])));

  const joints = steps.map(({ origin: { rotation, translation }, variable, multiplier, offset, isPrismatic }) => {
    const point = (position = inBase(translation, position));
    const [x, y, z] = (axes = XYZ.map((k) => inBase([rotation[k], rotation[3 + k], rotation[6 + k]])));
    const value = program.sum([multiplier, values[variable]], [offset]);
    if (isPrismatic) position = XYZ.map((i) => program.sum([point[i]], [value, z[i]]));
    else {
      const [sin, cos] = writeSinCos(program, value);
      axes = [
        XYZ.map((i) => program.sum([cos, x[i]], [sin, y[i]])),
        XYZ.map((i) => program.sum([cos, y[i]], [-1, sin, x[i]])),
        z,
      ];
    }
    return { point, z };
  });
  position = inBase(tool.translation, position);

  const columns: Term[][] = chain.joints.map(() => [0, 0, 0, 0, 0, 0]);
  steps.forEach(({ variable, multiplier, isPrismatic }, step) => {
    const { point, z } = joints[step];
    let column = [...z, 0, 0, 0];
    if (!isPrismatic) {
      const lever = XYZ.map((i) => program.sum([leverScale, position[i]], [-leverScale, point[i]]));
      column = [
        ...XYZ.map((i) => program.sum([z[(i + 1) % 3], lever[(i + 2) % 3]], [-1, z[(i + 2) % 3], lever[(i + 1) % 3]])),
        ...z,
      ];
    }
    columns[variable] = column.map((term, row) => program.sum([columns[variable][row]], [multiplier, term]));
  });
  return { position, columns };
}

/**
 * A shader's own sine can be off by 2e-4. Taylor series of the half angle, within a quarter turn, reach float32
 * precision.
 */
function writeSinCos(program: Program, angle: Term): [Term, Term] {
  const turns = program.define(`Math.floor(${write(angle)} * ${1 / (2 * Math.PI)} + 0.5)`);
  // 2π in two parts, of which the first is exact in float32.
  const half = program.define(`0.5 * ((${write(angle)} - ${turns} * 6.28125) - ${turns} * ${2 * Math.PI - 6.28125})`);
  const square = program.define(`${half} * ${half}`);
  const series = (firstPower: number): string =>
    [5, 4, 3, 2, 1, 0].reduce((inner, term) => {
      const power = firstPower + 2 * term + 1;
      return `(1 - ${square} * ${1 / (power * (power + 1))} * ${inner})`;
    }, '1');
  const [sin, cos] = [program.define(`${half} * ${series(1)}`), program.define(series(0))];
  return [program.define(`2 * ${sin} * ${cos}`), program.define(`(${cos} - ${sin}) * (${cos} + ${sin})`)];
}
