import type { Format } from '../format';

const NUMBER_ROW = /\d"?[ \t]*[,;| \t][ \t]*"?\[?[-+−]?\.?\d/;

export const TABLE: Format = {
  extensions: ['csv', 'tsv', 'txt', 'dat', 'log', 'traj'],
  menuExtensions: ['csv', 'tsv', 'dat', 'traj'],
  languages: /^(?:plaintext|log)$|[ct]sv/,
  isText: true,
  // Offsets are kept in 32 bits.
  largestMegabytes: 4000,
  recognises: () => true,
  mayHoldWaypoints: ({ text }) => NUMBER_ROW.test(text),
  open: async (file) => (await import('./table')).openTable(file),
  commentAbove: (_line, comment) => `# ${comment}`,
};
