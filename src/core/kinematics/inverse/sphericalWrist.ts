import { subtract, type Transform, type Vec3 } from '../../geometry/transform';
import type { Placement } from '../forward/jacobian';
import { AnglePair } from './anglePair';
import { LastLink } from './lastLink';
import { Angle, combine, Harmonic, scratchVector, turn, turnBack } from './subproblems';

/**
 * An arm whose last three axes meet. Joints 1 to 3 place that centre, and the others turn the tool about it.
 * Vectors are those of the arm at rest, in the base link's axes.
 */
export class SphericalWrist {
  private readonly axes: Vec3[];
  /** From axis 2 back to axis 1, from axis 2 to axis 3, and from there to the centre. */
  private readonly toBase: Vec3;
  private readonly upperArm: Vec3;
  private readonly forearm: Vec3;
  private readonly last: LastLink;
  private readonly pair: AnglePair;
  private readonly wrist = new Harmonic();
  private readonly q2 = new Angle();
  private readonly q4 = new Angle();
  private readonly q5 = new Angle();
  private readonly q6 = new Angle();
  private readonly arm = scratchVector();
  private readonly goal = scratchVector();
  private readonly axis = scratchVector();
  private readonly across = scratchVector();

  constructor(
    rest: Placement,
    centre: Vec3,
    reach: number,
    readonly isExact: boolean,
  ) {
    const [first, second, third] = rest.axes.map(({ point }) => point);
    const axes = (this.axes = rest.axes.map(({ direction }) => direction));
    this.toBase = subtract(first, second);
    this.upperArm = subtract(third, second);
    this.forearm = subtract(centre, third);
    this.last = new LastLink(rest, centre, first);

    // Joint 2 changes neither the centre's height along its axis nor its distance from it, so both tie joint 1 to 3.
    const height = new Harmonic()
      .setHeight(axes[1], axes[2], this.forearm)
      .addHalves(2, axes[1], subtract(third, first));
    const distance = new Harmonic().setHalfSquare(this.upperArm, axes[2], this.forearm);
    this.pair = new AnglePair([height, distance], [reach, reach ** 2], isExact);
  }

  solve(target: Transform, out: Float64Array): void {
    const { axes, toBase, last, pair, q2, q4, q5, q6, arm, goal, axis, across } = this;
    last.place(target);
    pair.left[0].setHeight(axes[1], axes[0], last.point, -1);
    pair.left[1].setHalfSquare(toBase, axes[0], last.point, -1);
    pair.solve();

    for (let index = 0; index < 4; index++) {
      const q1 = pair.alphas[index];
      const q3 = pair.betas[index];
      combine(arm, this.upperArm, 1, turn(arm, axes[2], q3, this.forearm));
      q2.setOnto(axes[1], arm, combine(goal, toBase, 1, turnBack(goal, axes[0], q1, last.point)));
      turnBack(axis, axes[2], q3, turnBack(axis, axes[1], q2, turnBack(axis, axes[0], q1, last.axis)));
      turnBack(across, axes[2], q3, turnBack(across, axes[1], q2, turnBack(across, axes[0], q1, last.across)));
      this.wrist.setHeight(axes[3], axes[4], axes[5]).addHalves(-2, axes[3], axis);
      for (let flip = 0; flip < 2; flip++) {
        const at = 6 * (2 * index + flip);
        q5.setZeroOf(this.wrist, 1 - 2 * flip);
        q4.setOnto(axes[3], turn(arm, axes[4], q5, axes[5]), axis);
        q6.setOnto(axes[5], last.acrossAtRest, turnBack(goal, axes[4], q5, turnBack(goal, axes[3], q4, across)));
        out[at] = q1.radians;
        out[at + 1] = q2.radians;
        out[at + 2] = q3.radians;
        out[at + 3] = q4.radians;
        out[at + 4] = q5.radians;
        out[at + 5] = q6.radians;
      }
    }
  }
}
