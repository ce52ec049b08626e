import type { Cause } from '../../base/finding';
import { FastPlacement } from '../forward/fastPlacement';
import { homePose } from '../homePose';
import { Probe } from '../metrics/probe';
import type { Model } from '../model';
import { findConditions, type Condition, type Conditions } from './conditions';

const finders = new WeakMap<Model, CauseFinder>();

/** Tells which of a chain's conditions a pose is near. */
export class CauseFinder {
  readonly probe: Probe;
  readonly at: FastPlacement;
  private readonly conditions: Conditions;
  private readonly distances: Float64Array;
  /** About the best κ that the chain has. At κ, a condition that is the cause lies within a few times this / κ. */
  private readonly bestKappa: number;

  static of(model: Model): CauseFinder {
    const finder = finders.get(model) ?? new CauseFinder(model);
    finders.set(model, finder);
    return finder;
  }

  private constructor(readonly model: Model) {
    this.probe = new Probe(model);
    this.at = new FastPlacement(model.chain);
    this.conditions = findConditions(model);
    this.distances = new Float64Array(this.conditions.all.length);
    this.bestKappa = this.conditions.isComplete ? Infinity : this.probe.read(homePose(model)).conditionNumber;
  }

  /**
   * The nearest condition that accounts for the κ of the pose at `q[start]`; undefined for the cause `other`.
   * `current` is kept unless another is clearly nearer, so that noise cannot split a run.
   */
  main(q: Float64Array, start: number, conditionNumber: number, current?: Condition): Condition | undefined {
    const { distances, conditions } = this;
    this.at.place(q, start);
    let nearest = -1;
    for (let index = 0; index < distances.length; index++) {
      distances[index] = Math.abs(conditions.all[index].measure(this.at));
      if (nearest < 0 || distances[index] < distances[nearest]) nearest = index;
    }
    const within = (4 * this.bestKappa) / conditionNumber + conditions.slack;
    const held = current ? distances[conditions.all.indexOf(current)] : Infinity;
    if (held < 1.5 * within && held < 1.5 * distances[nearest] + 2e-3) return current;
    return distances[nearest] < within ? conditions.all[nearest] : undefined;
  }

  /** The main cause first, then any other that is about as near. */
  causes(q: ArrayLike<number>, conditionNumber: number, current?: Condition): { main?: Condition; causes: Cause[] } {
    const main = this.main(Float64Array.from(q), 0, conditionNumber, current);
    if (!main) return { causes: ['other'] };
    const { all } = this.conditions;
    const distance = (condition: Condition): number => this.distances[all.indexOf(condition)];
    const others = all
      .filter((condition) => distance(condition) < 2 * distance(main) + 0.02)
      .sort((a, b) => distance(a) - distance(b));
    return { main, causes: [...new Set([main, ...others].flatMap(({ causes }) => causes))] };
  }

  /** A condition's signed measure at a pose. */
  measure(condition: Condition, q: ArrayLike<number>): number {
    this.at.place(Float64Array.from(q), 0);
    return condition.measure(this.at);
  }
}
