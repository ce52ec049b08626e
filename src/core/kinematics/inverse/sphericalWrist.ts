import { add, dot, scale, subtract, type Transform, type Vec3 } from '../../geometry/transform';
import type { Placement } from '../forward/jacobian';
import { AnglePair } from './anglePair';
import { LastLink } from './lastLink';
import { angleOnto, combine, Harmonic, scratchVector, turn } from './subproblems';

/**
 * An arm whose last three axes meet. Joints 1 to 3 place that centre, and the others turn the tool about it.
 * Vectors are those of the arm at rest, in the base link's axes.
 */
export class SphericalWrist {
  private readonly axes: Vec3[];
  /** From axis 1 to axis 2, from there to axis 3, and from there to the centre. */
  private readonly shoulder: Vec3;
  private readonly upperArm: Vec3;
  private readonly forearm: Vec3;
  private readonly last: LastLink;
  private readonly pair = new AnglePair();
  private readonly wrist = new Harmonic();
  private readonly arm = scratchVector();
  private readonly goal = scratchVector();
  private readonly axis = scratchVector();
  private readonly across = scratchVector();

  constructor(
    rest: Placement,
    centre: Vec3,
    private readonly reach: number,
    readonly isExact: boolean,
  ) {
    const [first, second, third] = rest.axes.map(({ point }) => point);
    const axes = (this.axes = rest.axes.map(({ direction }) => direction));
    this.shoulder = subtract(second, first);
    this.upperArm = subtract(third, second);
    this.forearm = subtract(centre, third);
    this.last = new LastLink(rest, centre, first);
    this.wrist.setHeight(axes[3], axes[4], axes[5]);

    // Joint 2 changes neither the centre's height along its axis nor its distance from it, so both tie joint 1 to 3.
    const [height, distance] = this.pair.right;
    height.setHeight(axes[1], axes[2], this.forearm).constant += dot(axes[1], add(this.shoulder, this.upperArm));
    distance.setHeight(scale(this.upperArm, 1 / reach), axes[2], this.forearm);
    distance.constant += (dot(this.upperArm, this.upperArm) + dot(this.forearm, this.forearm)) / (2 * reach);
  }

  solve(target: Transform, out: Float64Array): void {
    const { axes, shoulder, last, pair, arm, goal, axis, across } = this;
    last.place(target);
    pair.left[0].setHeight(axes[1], axes[0], last.point, -1);
    const distance = pair.left[1].setHeight(shoulder, axes[0], last.point, -1);
    distance.constant -= (dot(last.point, last.point) + dot(shoulder, shoulder)) / 2;
    distance.setSum(-1 / this.reach, distance, 0, distance);
    pair.solve(this.isExact);

    for (let index = 0; index < 4; index++) {
      const q1 = pair.alphas[index];
      const q3 = pair.betas[index];
      combine(arm, this.upperArm, 1, turn(arm, axes[2], q3, this.forearm));
      combine(goal, turn(goal, axes[0], -q1, last.point), -1, shoulder);
      const q2 = angleOnto(axes[1], arm, goal);
      turn(axis, axes[2], -q3, turn(axis, axes[1], -q2, turn(axis, axes[0], -q1, last.axis)));
      turn(across, axes[2], -q3, turn(across, axes[1], -q2, turn(across, axes[0], -q1, last.across)));
      for (let flip = 0; flip < 2; flip++) {
        const at = 6 * (2 * index + flip);
        const q5 = this.wrist.angleFor(dot(axes[3], axis), 1 - 2 * flip);
        const q4 = angleOnto(axes[3], turn(arm, axes[4], q5, axes[5]), axis);
        turn(goal, axes[4], -q5, turn(goal, axes[3], -q4, across));
        out[at] = q1;
        out[at + 1] = q2;
        out[at + 2] = q3;
        out[at + 3] = q4;
        out[at + 4] = q5;
        out[at + 5] = angleOnto(axes[5], last.acrossAtRest, goal);
      }
    }
  }
}
