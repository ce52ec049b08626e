import { extensionOf } from '../../base/paths';
import type { Format } from '../format';

export const SRDF: Format = {
  extensions: ['srdf'],
  menuExtensions: ['srdf'],
  isText: true,
  largestMegabytes: 20,
  recognises: ({ opening }) => /^\s*<[?!a-z]/i.test(opening),
  mayHoldWaypoints: ({ text, path }) => text.includes('<group_state') || extensionOf(path) === 'srdf',
  async open(file) {
    const { openSrdf } = await import('./groupStates');
    return openSrdf(await file.whole(file.path, this.largestMegabytes));
  },
};
