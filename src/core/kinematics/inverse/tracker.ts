import type { Transform } from '../../geometry/transform';
import type { Model } from '../model';
import { Linearisation } from './linearisation';

/** In radians or metres. No joint moves further in one step, so a step cannot leave its branch unseen. */
export const LARGEST_STRIDE = 0.1;
/** After a Newton step this small, the error that is left is about its square. */
const CONVERGED = 2e-5;
const DAMPING = 1e-12;
const MAX_ITERATIONS = 6;

/**
 * Keeps the joints on a tool that moves in small steps. Each step starts from the Jacobian of the one before, so on a
 * dense path it costs one forward kinematics and one factorisation. It allocates nothing.
 */
export class Tracker {
  /** Where the joints are, and where the last try would take them. */
  readonly q: Float64Array;
  readonly next: Float64Array;
  /** Of the last try: the most that a joint moves, and how far it ends from where its starting speed pointed. */
  stride = NaN;
  bend = NaN;
  private readonly at: Linearisation;
  private isLinearised = false;

  constructor(model: Model) {
    this.at = new Linearisation(model);
    this.q = new Float64Array(model.chain.joints.length);
    this.next = new Float64Array(model.chain.joints.length);
  }

  jumpTo(q: ArrayLike<number>): void {
    this.q.set(q);
    this.at.reset(q);
    this.isLinearised = false;
  }

  /** Seeks `next` for a tool pose. False where that is too far for one step. */
  tryStep(target: Transform): boolean {
    const { at, next } = this;
    const { q: tried, step } = at;
    if (!this.isLinearised) {
      tried.set(this.q);
      at.place();
      at.factorise(DAMPING);
    }
    this.isLinearised = false;
    at.aim(target);
    at.measure();
    this.stride = at.solve();
    this.bend = 0;
    if (!(this.stride <= LARGEST_STRIDE)) return false;
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      for (let joint = 0; joint < tried.length; joint++) tried[joint] += step[joint];
      if (at.isRedundant && iteration === 0) at.spareLimits();
      at.place();
      at.measure();
      at.factorise(DAMPING);
      const correction = at.solve();
      this.bend += correction;
      if (!(this.bend <= LARGEST_STRIDE)) return false;
      if (correction > CONVERGED || !at.isReached) continue;
      for (let joint = 0; joint < tried.length; joint++) next[joint] = tried[joint] + step[joint];
      return true;
    }
    return false;
  }

  /** Takes the step that was tried last. */
  accept(): void {
    const { q, next } = this;
    for (let joint = 0; joint < q.length; joint++) q[joint] = next[joint];
    this.isLinearised = true;
  }
}
