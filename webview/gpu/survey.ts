import { randomPose, seededRandom, type Model } from '../../src/core/analysis';
import { firstLineOf, type BackEnd, type Offer } from './backEnds';
import { createEngine } from './createEngine';
import { CHUNK, type Engine } from './engine';

export interface SurveyRow extends Offer {
  posesPerSecond?: number;
  problem?: string;
}

/** A back end's rate on a model, without compiling. */
export async function measure(model: Model, backEnd: BackEnd): Promise<Pick<SurveyRow, 'posesPerSecond' | 'problem'>> {
  const random = seededRandom(1);
  const q = Float32Array.from(Array.from({ length: CHUNK }, () => randomPose(model.chain.joints, random)).flat());
  let engine: Engine | undefined;
  try {
    engine = createEngine(model, backEnd);
    await engine.poses(q);
    const started = performance.now();
    for (let run = 0; run < 3; run++) await engine.poses(q);
    return { posesPerSecond: (3000 * CHUNK) / (performance.now() - started) };
  } catch (error) {
    return { problem: firstLineOf(error) };
  } finally {
    await engine?.dispose().catch(() => undefined);
  }
}
