import { anglesOnUnitCircle } from './quartic';
import { Harmonic } from './subproblems';

/**
 * Below this share of their size, the two right sides count as multiples of each other. Nearly dependent equations
 * magnify whatever is inexact in them.
 */
const DEPENDENT = { exact: 1e-4, inexact: 0.02 };

/**
 * Solves left[i](α) = right[i](β) for i = 0, 1. Subproblems 5 and 6 both come to this. It has up to four solutions.
 * Where the right sides are dependent, as they are for most arms, it is subproblem 4 twice, and else a quartic.
 */
export class AnglePair {
  readonly left = [new Harmonic(), new Harmonic()];
  readonly right = [new Harmonic(), new Harmonic()];
  readonly alphas = new Float64Array(4);
  readonly betas = new Float64Array(4);
  private readonly first = new Harmonic();
  private readonly second = new Harmonic();
  private readonly third = new Harmonic();

  /** Fills all four `alphas` and `betas`. Where there are fewer solutions, the rest are the nearest misses. */
  solve(areExact = true): void {
    const upper = this.right[0];
    const lower = this.right[1];
    const determinant = upper.cos * lower.sin - upper.sin * lower.cos;
    const size = upper.cos ** 2 + upper.sin ** 2 + lower.cos ** 2 + lower.sin ** 2;
    if (Math.abs(determinant) < (areExact ? DEPENDENT.exact : DEPENDENT.inexact) * size) this.solveInTurn();
    else this.solveTogether(determinant);
  }

  private solveInTurn(): void {
    const { left, right, first, second, third } = this;
    const usesCos = Math.abs(right[0].cos) + Math.abs(right[1].cos) > Math.abs(right[0].sin) + Math.abs(right[1].sin);
    const upper = usesCos ? right[0].cos : right[0].sin;
    const lower = usesCos ? right[1].cos : right[1].sin;
    // One combination of the equations has no β in it.
    first.setSum(lower, left[0], -upper, left[1]);
    const value = lower * right[0].constant - upper * right[1].constant;
    second.setSum(upper, left[0], lower, left[1]);
    third.setSum(upper, right[0], lower, right[1]);
    for (let index = 0; index < 4; index += 2) {
      const alpha = (this.alphas[index] = this.alphas[index + 1] = first.angleFor(value, 1 - index));
      const wanted = second.at(alpha);
      this.betas[index] = third.angleFor(wanted, 1);
      this.betas[index + 1] = third.angleFor(wanted, -1);
    }
  }

  private solveTogether(determinant: number): void {
    const { left, right, first: cosine, second: sine } = this;
    const upper = right[0];
    const lower = right[1];
    // cos β and sin β as functions of α. Their squares must add up to 1.
    cosine.setSum(lower.sin / determinant, left[0], -upper.sin / determinant, left[1]);
    cosine.constant -= (lower.sin * upper.constant - upper.sin * lower.constant) / determinant;
    sine.setSum(-lower.cos / determinant, left[0], upper.cos / determinant, left[1]);
    sine.constant -= (upper.cos * lower.constant - lower.cos * upper.constant) / determinant;
    anglesOnUnitCircle(cosine, sine, this.alphas);
    for (let index = 0; index < 4; index++)
      this.betas[index] = Math.atan2(sine.at(this.alphas[index]), cosine.at(this.alphas[index]));
  }
}
