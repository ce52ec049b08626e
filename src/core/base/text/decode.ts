/**
 * Decodes a file that arrives in pieces. The first piece decides the encoding; a byte-order mark is dropped.
 * `asAscii` is a platform's quicker way to the text of a piece that is all ASCII.
 */
export async function* decodePieces(
  pieces: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  asAscii?: (piece: Uint8Array) => string | undefined,
): AsyncGenerator<string, void> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  // Decoding a piece by itself is several times as fast as streaming, and safe between ASCII characters.
  const whole = new TextDecoder('utf-8', { ignoreBOM: true });
  let isAfterAscii = false;
  for await (const piece of pieces) {
    decoder ??= new TextDecoder(detectEncoding(piece));
    const endsInAscii = decoder.encoding === 'utf-8' && piece[piece.length - 1] < 0x80;
    if (isAfterAscii && endsInAscii) {
      for (const part of shortParts(piece)) yield asAscii?.(part) ?? whole.decode(part);
    } else yield decoder.decode(piece, { stream: true });
    isAfterAscii = endsInAscii;
  }
  const rest = decoder?.decode();
  if (rest) yield rest;
}

/**
 * Cuts UTF-8 between characters. V8 maps fresh pages for each string above 128 KB, which costs more than decoding it.
 */
function* shortParts(piece: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < piece.length;) {
    let end = Math.min(piece.length, start + (1 << 16));
    while (piece[end - 1] >= 0x80) end++;
    yield piece.subarray(start, end);
    start = end;
  }
}

export function detectEncoding(head: Uint8Array): string {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  // With no mark, UTF-16 shows in ASCII text as a zero in every other byte.
  const zeros = [0, 0];
  const inspected = Math.min(head.length, 512);
  for (let i = 0; i < inspected; i++) if (head[i] === 0) zeros[i % 2]++;
  if (zeros[1] > inspected / 3 && zeros[0] < inspected / 20) return 'utf-16le';
  if (zeros[0] > inspected / 3 && zeros[1] < inspected / 20) return 'utf-16be';
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: true });
    return 'utf-8';
  } catch {
    // Numbers are ASCII in every code page, so a wrong guess can change only comments and labels.
    return 'windows-1252';
  }
}

/** Bytes that are in memory, in pieces for `decodePieces`. */
export function* piecesOf(bytes: Uint8Array): Generator<Uint8Array> {
  const length = 1 << 18;
  for (let start = 0; start < bytes.length; start += length) yield bytes.subarray(start, start + length);
}
