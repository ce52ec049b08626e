import { nearestOn } from '../../geometry/line';
import { dot, subtract, type Transform, type Vec3 } from '../../geometry/transform';
import type { Placement } from '../forward/jacobian';
import { AnglePair } from './anglePair';
import { LastLink } from './lastLink';
import { Angle, combine, Harmonic, scratchVector, turn, turnBack } from './subproblems';

/** Nearer than this to the parallel axes, in radians, axis 6 can take over their turn, to within a pose's rounding. */
const IN_LINE = { exact: 1e-3, inexact: 0.02 };

/**
 * An arm whose axes 2, 3 and 4 are parallel, as a UR's are. Along them only joints 1 and 5 matter, and across them it
 * is a planar arm. Vectors are those of the arm at rest, in the base link's axes.
 */
export class ThreeParallel {
  private readonly axes: Vec3[];
  /** From each axis to the next. */
  private readonly links: Vec3[];
  /** 1 or -1 for axes 3 and 4, as they point with axis 2 or against it. */
  private readonly senses: number[];
  /** Half the squared distance from axis 2 to axis 4, by the elbow's angle. */
  private readonly span: Harmonic;
  private readonly last: LastLink;
  private readonly pair: AnglePair;
  private readonly equation = new Harmonic();
  /** The turn of joints 2 to 4 together. */
  private readonly pitch = new Angle();
  private readonly elbow = new Angle();
  private readonly q2 = new Angle();
  private readonly q6 = new Angle();
  private readonly hand = scratchVector();
  private readonly goal = scratchVector();
  private readonly axis = scratchVector();
  private readonly arm = scratchVector();

  constructor(
    rest: Placement,
    reach: number,
    readonly isExact: boolean,
  ) {
    const [fifth, sixth] = rest.axes.slice(4);
    const points = [
      ...rest.axes.slice(0, 4).map(({ point }) => point),
      nearestOn(fifth, sixth),
      nearestOn(sixth, fifth),
    ];
    const axes = (this.axes = rest.axes.map(({ direction }) => direction));
    const links = (this.links = points.slice(1).map((point, index) => subtract(point, points[index])));
    this.senses = [axes[2], axes[3]].map((axis) => (dot(axes[1], axis) > 0 ? 1 : -1));
    this.span = new Harmonic().setHalfSquare(links[1], axes[1], links[2]);
    this.last = new LastLink(rest, points[5], points[0]);

    const height = new Harmonic()
      .setHeight(axes[1], axes[4], links[4])
      .addHalves(2, axes[1], subtract(points[4], points[0]));
    const slope = new Harmonic().setHeight(axes[1], axes[4], axes[5]);
    this.pair = new AnglePair([height, slope], [reach, 1], isExact);
  }

  solve(target: Transform, out: Float64Array): void {
    const { axes, links, last, pair, pitch, elbow, q2, q6, hand, goal, axis, arm } = this;
    const parallel = axes[1];
    last.place(target);
    pair.left[0].setHeight(parallel, axes[0], last.point, -1);
    pair.left[1].setHeight(parallel, axes[0], last.axis, -1);
    pair.solve();

    for (let index = 0; index < 4; index++) {
      const q1 = pair.alphas[index];
      const q5 = pair.betas[index];
      combine(goal, turnBack(goal, axes[0], q1, last.point), -1, links[0]);
      combine(hand, links[3], 1, turn(hand, axes[4], q5, links[4]));
      pitch.setOnto(parallel, turn(arm, axes[4], q5, axes[5]), turnBack(axis, axes[0], q1, last.axis));
      this.keepInReach(1 - 2 * (index & 1));
      combine(goal, goal, -1, turn(hand, parallel, pitch, hand));
      turnBack(axis, axes[4], q5, turnBack(axis, parallel, pitch, turnBack(axis, axes[0], q1, last.across)));
      q6.setOnto(axes[5], last.acrossAtRest, axis);
      this.equation.setHalfSquare(links[1], parallel, links[2]).addHalves(-1, goal, goal);
      for (let bend = 0; bend < 2; bend++) {
        const at = 6 * (2 * index + bend);
        elbow.setZeroOf(this.equation, 1 - 2 * bend);
        q2.setOnto(parallel, combine(arm, links[1], 1, turn(arm, parallel, elbow, links[2])), goal);
        out[at] = q1.radians;
        out[at + 1] = q2.radians;
        out[at + 2] = this.senses[0] * elbow.radians;
        out[at + 3] = this.senses[1] * (pitch.radians - q2.radians - elbow.radians);
        out[at + 4] = q5.radians;
        out[at + 5] = q6.radians;
      }
    }
  }

  /** Where the pitch is nearly free and leaves the elbow out of reach, takes one that bends it at a right angle. */
  private keepInReach(side: number): void {
    const { span, equation, pitch, goal, hand, axis, arm } = this;
    const parallel = this.axes[1];
    const cosine = parallel[0] * axis[0] + parallel[1] * axis[1] + parallel[2] * axis[2];
    if (1 - cosine ** 2 > (this.isExact ? IN_LINE.exact : IN_LINE.inexact) ** 2) return;
    equation.setHalfSquare(goal, parallel, combine(arm, hand, -2, hand)).constant -= span.constant;
    const offMiddle = equation.cos * pitch.cos + equation.sin * pitch.sin + equation.constant;
    if (offMiddle ** 2 > span.cos ** 2 + span.sin ** 2) pitch.setZeroOf(equation, side);
  }
}
