import { write, type Program, type Term } from './program';

const MAX_SWEEPS = 10;
/** Keeps a quotient finite without showing in float32. */
export const TINY = 1e-30;

/**
 * Writes a Gram-Schmidt factorisation, and returns the rows of its triangle. They have the singular values of
 * `vectors`, are no longer than there are vectors, and make the rotations converge sooner.
 */
export function writeTriangle(program: Program, vectors: Term[][]): Term[][] {
  const rest = [...vectors];
  return vectors.map((_, i) => {
    const length = program.define(`Math.sqrt(${write(program.dot(rest[i], rest[i]))} + ${TINY})`);
    const inverse = program.define(`1 / ${length}`);
    const unit = rest[i].map((term) => program.sum([term, inverse]));
    return rest.map((vector, j) => {
      if (j <= i) return j === i ? length : 0;
      const along = program.dot(unit, vector);
      rest[j] = vector.map((term, k) => program.sum([term], [-1, along, unit[k]]));
      return along;
    });
  });
}

/**
 * Writes one-sided Jacobi rotations, which make the first `length` numbers of the vectors orthogonal; the numbers after
 * those are carried along. It works on J itself, since float32 could not hold the squared κ of JJᵀ.
 */
export function writeJacobi(
  program: Program,
  start: Term[][],
  length: number,
): { sigmas: string[]; vectors: string[][] } {
  const vectors = start.map((vector) => vector.map((term) => program.define(term)));
  const dot = (a: string[], b: string[]): string =>
    a
      .slice(0, length)
      .map((name, k) => `${name} * ${b[k]}`)
      .join(' + ');
  if (vectors.length > 1) {
    // A vector that is only rounding noise would never count as orthogonal.
    const noise = program.define(`1e-12 * (${vectors.map((vector) => dot(vector, vector)).join(' + ')}) + 1e-18`);
    const [pp, rr, pr, gap, tan, cos, sin, old, skew] = Array.from({ length: 9 }, () => program.define(0));
    program.emit(`for (let sweep = 0; sweep < ${MAX_SWEEPS}; sweep++) { ${skew} = 0;`);
    vectors.forEach((p, i) =>
      vectors.slice(i + 1).forEach((r) => {
        program.emit(`${pp} = ${dot(p, p)}; ${rr} = ${dot(r, r)}; ${pr} = ${dot(p, r)}; ${gap} = ${rr} - ${pp};
          ${skew} = Math.max(${skew}, ${pr} * ${pr} / ((${pp} + ${noise}) * (${rr} + ${noise})));
          ${tan} = 2 * ${pr} / (Math.abs(${gap}) + Math.sqrt(${gap} * ${gap} + 4 * ${pr} * ${pr}) + 1e-18);
          if (${gap} < 0) { ${tan} = -${tan}; }
          ${cos} = 1 / Math.sqrt(1 + ${tan} * ${tan}); ${sin} = ${cos} * ${tan};`);
        p.forEach((a, k) =>
          program.emit(
            `${old} = ${a}; ${a} = ${cos} * ${old} - ${sin} * ${r[k]}; ${r[k]} = ${sin} * ${old} + ${cos} * ${r[k]};`,
          ),
        );
      }),
    );
    // Convergence is quadratic, so a sweep that began this close has ended far closer.
    program.emit(`if (${skew} < 1e-4) { break; } }`);
  }
  return { sigmas: vectors.map((vector) => program.define(`Math.sqrt(${dot(vector, vector)})`)), vectors };
}
