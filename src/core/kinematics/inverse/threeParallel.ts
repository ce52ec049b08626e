import { nearestOn } from '../../geometry/line';
import { cross, dot, norm, scale, subtract, type Transform, type Vec3 } from '../../geometry/transform';
import type { Placement } from '../forward/jacobian';
import { AnglePair } from './anglePair';
import { LastLink } from './lastLink';
import { angleForLength, angleOnto, combine, scratchVector, turn } from './subproblems';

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
  private readonly last: LastLink;
  private readonly pair = new AnglePair();
  private readonly hand = scratchVector();
  private readonly goal = scratchVector();
  private readonly axis = scratchVector();
  private readonly arm = scratchVector();
  /** The squared distance from axis 2 to axis 4 with the elbow at a right angle, and how far the elbow changes that. */
  private readonly midReach: number;
  private readonly reachSpread: number;
  private readonly scaledAxis: Vec3;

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
    this.last = new LastLink(rest, points[5], points[0]);
    const [upperArm, forearm] = [links[1], links[2]];
    this.midReach =
      dot(upperArm, upperArm) + dot(forearm, forearm) + 2 * dot(axes[1], upperArm) * dot(axes[1], forearm);
    this.reachSpread = 2 * norm(cross(axes[1], upperArm)) * norm(cross(axes[1], forearm));
    this.scaledAxis = scale(axes[1], 1 / reach);

    const [height, slope] = this.pair.right;
    height.setHeight(this.scaledAxis, axes[4], links[4]).constant += dot(
      this.scaledAxis,
      subtract(points[4], points[0]),
    );
    slope.setHeight(axes[1], axes[4], axes[5]);
  }

  solve(target: Transform, out: Float64Array): void {
    const { axes, links, last, pair, hand, goal, axis, arm } = this;
    const parallel = axes[1];
    last.place(target);
    pair.left[0].setHeight(this.scaledAxis, axes[0], last.point, -1);
    pair.left[1].setHeight(parallel, axes[0], last.axis, -1);
    pair.solve(this.isExact);

    for (let index = 0; index < 4; index++) {
      const q1 = pair.alphas[index];
      const q5 = pair.betas[index];
      combine(goal, turn(goal, axes[0], -q1, last.point), -1, links[0]);
      combine(hand, links[3], 1, turn(hand, axes[4], q5, links[4]));
      turn(axis, axes[0], -q1, last.axis);
      const pitch = this.pitchFor(q5, 1 - 2 * (index & 1));
      combine(goal, goal, -1, turn(hand, parallel, pitch, hand));
      turn(axis, axes[4], -q5, turn(axis, parallel, -pitch, turn(axis, axes[0], -q1, last.across)));
      const q6 = angleOnto(axes[5], last.acrossAtRest, axis);
      for (let bend = 0; bend < 2; bend++) {
        const at = 6 * (2 * index + bend);
        const elbow = angleForLength(parallel, links[1], links[2], dot(goal, goal), 1 - 2 * bend);
        const q2 = angleOnto(parallel, combine(arm, links[1], 1, turn(arm, parallel, elbow, links[2])), goal);
        out[at] = q1;
        out[at + 1] = q2;
        out[at + 2] = Math.sign(dot(parallel, axes[2])) * elbow;
        out[at + 3] = Math.sign(dot(parallel, axes[3])) * (pitch - q2 - elbow);
        out[at + 4] = q5;
        out[at + 5] = q6;
      }
    }
  }

  /** The turn of joints 2 to 4 together. Where it is nearly free, it is one that leaves the elbow in reach. */
  private pitchFor(q5: number, side: number): number {
    const { axes, goal, hand, axis, arm } = this;
    const parallel = axes[1];
    const pitch = angleOnto(parallel, turn(arm, axes[4], q5, axes[5]), axis);
    if (1 - dot(parallel, axis) ** 2 > (this.isExact ? IN_LINE.exact : IN_LINE.inexact) ** 2) return pitch;
    combine(arm, goal, -1, turn(arm, parallel, pitch, hand));
    if (Math.abs(dot(arm, arm) - this.midReach) <= this.reachSpread) return pitch;
    return angleForLength(parallel, goal, combine(arm, hand, -2, hand), this.midReach, side);
  }
}
