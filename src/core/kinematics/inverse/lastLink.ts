import { frameWithZ, invert, rotate, subtract, type Transform, type Vec3 } from '../../geometry/transform';
import type { Placement } from '../forward/jacobian';
import { combine, scratchVector } from './subproblems';

/**
 * Where a tool pose puts the arm's last link: a point on the last axis, that axis, and a direction across it. All are
 * in the base link's axes, and the point is taken from `origin`.
 */
export class LastLink {
  readonly point = scratchVector();
  readonly axis = scratchVector();
  readonly across = scratchVector();
  /** `across` with all joints at zero. */
  readonly acrossAtRest: Vec3;
  private readonly inTool: Vec3[];

  constructor(
    { axes, tool }: Placement,
    pointAtRest: Vec3,
    private readonly origin: Vec3,
  ) {
    const { direction } = axes[5];
    this.acrossAtRest = rotate(frameWithZ(direction), [1, 0, 0]);
    const vectors = [subtract(pointAtRest, tool.translation), direction, this.acrossAtRest];
    this.inTool = vectors.map((vector) => rotate(invert(tool), vector));
  }

  place({ rotation, translation }: Transform): void {
    const { point, inTool } = this;
    rotateInto(point, rotation, inTool[0]);
    combine(point, combine(point, point, 1, translation), -1, this.origin);
    rotateInto(this.axis, rotation, inTool[1]);
    rotateInto(this.across, rotation, inTool[2]);
  }
}

function rotateInto(out: Vec3, rotation: number[], vector: Vec3): void {
  for (let row = 0; row < 3; row++)
    out[row] = rotation[3 * row] * vector[0] + rotation[3 * row + 1] * vector[1] + rotation[3 * row + 2] * vector[2];
}
