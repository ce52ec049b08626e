import { anglesOnUnitCircle } from './quartic';
import { Angle, Harmonic } from './subproblems';

/**
 * Below this share of their size, the two right sides count as multiples of each other. Nearly dependent equations
 * magnify whatever is inexact in them.
 */
const DEPENDENT = { exact: 1e-4, inexact: 0.02 };

/**
 * Solves left[i](α) = right[i](β) for i = 0, 1, where only the left sides change. Subproblems 5 and 6 both come to this.
 * Where the right sides are dependent, as they are for most arms, it is subproblem 4 twice, and else a quartic.
 */
export class AnglePair {
  readonly left = [new Harmonic(), new Harmonic()];
  /** Where there are fewer than four solutions, the rest are the nearest misses. */
  readonly alphas = [new Angle(), new Angle(), new Angle(), new Angle()];
  readonly betas = [new Angle(), new Angle(), new Angle(), new Angle()];
  private readonly areDependent: boolean;
  /** Two combinations of the equations. For dependent ones, the first has no β; else they give cos β and sin β. */
  private readonly weights: Float64Array;
  private readonly mixed = [new Harmonic(), new Harmonic()];
  private readonly rest = new Harmonic();

  /** `sizes` are those of the two equations' terms, such as the arm's reach for one in metres. */
  constructor(
    private readonly right: Harmonic[],
    sizes: number[],
    isExact: boolean,
  ) {
    const [[a, b], [c, d]] = right.map(({ cos, sin }, row) => [cos / sizes[row], sin / sizes[row]]);
    const determinant = a * d - b * c;
    this.areDependent =
      Math.abs(determinant) < (isExact ? DEPENDENT.exact : DEPENDENT.inexact) * Math.hypot(a, b, c, d) ** 2;
    const [upper, lower] = Math.hypot(a, c) > Math.hypot(b, d) ? [a, c] : [b, d];
    const weights = this.areDependent
      ? [lower, -upper, upper, lower]
      : [d, -b, -c, a].map((entry) => entry / determinant);
    this.weights = Float64Array.from(weights, (weight, at) => weight / sizes[at % 2]);
  }

  solve(): void {
    const { left, right, weights, mixed } = this;
    for (let row = 0; row < 2; row++) {
      const upper = weights[2 * row];
      const lower = weights[2 * row + 1];
      mixed[row].cos = upper * left[0].cos + lower * left[1].cos;
      mixed[row].sin = upper * left[0].sin + lower * left[1].sin;
      mixed[row].constant =
        upper * (left[0].constant - right[0].constant) + lower * (left[1].constant - right[1].constant);
    }
    if (this.areDependent) this.solveInTurn();
    else this.solveTogether();
  }

  private solveInTurn(): void {
    const { right, weights, mixed, rest } = this;
    rest.cos = weights[2] * right[0].cos + weights[3] * right[1].cos;
    rest.sin = weights[2] * right[0].sin + weights[3] * right[1].sin;
    for (let index = 0; index < 4; index++) {
      const alpha = this.alphas[index].setZeroOf(mixed[0], 1 - (index & 2));
      rest.constant = -(mixed[1].cos * alpha.cos + mixed[1].sin * alpha.sin + mixed[1].constant);
      this.betas[index].setZeroOf(rest, 1 - 2 * (index & 1));
    }
  }

  private solveTogether(): void {
    const cosine = this.mixed[0];
    const sine = this.mixed[1];
    anglesOnUnitCircle(cosine, sine, this.alphas);
    for (let index = 0; index < 4; index++) {
      const { cos, sin } = this.alphas[index];
      const beta = this.betas[index];
      beta.cos = cosine.cos * cos + cosine.sin * sin + cosine.constant;
      beta.sin = sine.cos * cos + sine.sin * sin + sine.constant;
      beta.normalise();
    }
  }
}
