import { expect, test } from 'vitest';
import { decodePieces, piecesOf } from '../../../src/core/base/text/decode';

test('a long piece is not cut inside a character', async () => {
  const text = `${'a'.repeat(1 << 18)}${'€'.repeat(50_000)}\n`;
  let decoded = '';
  for await (const piece of decodePieces(piecesOf(Buffer.from(text)))) decoded += piece;
  expect(decoded === text).toBe(true);
});
