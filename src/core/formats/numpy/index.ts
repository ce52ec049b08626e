import type { Format } from '../format';

export const NUMPY: Format = {
  extensions: ['npy'],
  menuExtensions: ['npy'],
  isText: false,
  largestMegabytes: 500,
  recognises: ({ text }) => /^.NUMPY/s.test(text),
  mayHoldWaypoints: () => true,
  open: async (file) => (await import('./npy')).openNpy(file),
};
