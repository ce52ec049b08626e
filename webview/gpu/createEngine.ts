import type { Model } from '../../src/core/analysis';
import type { BackEnd } from './backEnds';
import { CoreEngine } from './coreEngine';
import type { Engine } from './engine';
import { GpuEngine } from './gpuEngine';

export function createEngine(model: Model, backEnd: BackEnd): Engine {
  return backEnd === 'core' ? new CoreEngine(model) : new GpuEngine(model, backEnd);
}
