import type { Port } from '../../src/rpc';

/** A web worker, or the inside of one, as a `Port`. */
export function portOf(end: Pick<Worker, 'addEventListener' | 'postMessage'>): Port {
  return {
    on: (event, listener) => end.addEventListener(event, ({ data }) => listener(data)),
    postMessage: (message, transfer = []) => end.postMessage(message, transfer),
  };
}
