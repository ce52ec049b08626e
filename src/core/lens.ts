// Entry module: reading and checking files. It loads every reader, so the extension host imports only its types.
export { Lens } from './check/lens';
export { LogReader, type LogOptions, type LogSetup } from './check/monitor/logReader';
export { listModels, type ModelEntry } from './project/models';
