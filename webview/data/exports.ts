type Cell = string | number;

/** A spreadsheet runs text that starts like a formula, so such text gets a leading apostrophe. */
function csvCell(cell: Cell): string {
  if (typeof cell === 'number') return Number.isNaN(cell) ? '' : String(cell);
  const text = /^[\s]*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Builds a CSV file a little at a time, so that the page stays responsive. */
export async function csvBytes(header: string[], count: number, rowAt: (index: number) => Cell[]): Promise<Uint8Array> {
  const line = (cells: Cell[]): string => `${cells.map(csvCell).join(',')}\n`;
  const parts = [new Blob([line(header)])];
  for (let first = 0; first < count; first += 5000) {
    parts.push(
      new Blob([Array.from({ length: Math.min(5000, count - first) }, (_, i) => line(rowAt(first + i))).join('')]),
    );
    await new Promise((resolve) => setTimeout(resolve));
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/** A binary PLY point cloud with colours and two scalar fields. */
export function plyBytes(
  positions: Float32Array,
  colours: Uint8Array,
  kappa: Float32Array,
  manipulability: Float32Array,
): Uint8Array {
  const count = positions.length / 3;
  const properties = [
    'float x',
    'float y',
    'float z',
    'uchar red',
    'uchar green',
    'uchar blue',
    'float condition_number',
    'float manipulability',
  ];
  const lines = [
    'ply',
    'format binary_little_endian 1.0',
    `element vertex ${count}`,
    ...properties.map((property) => `property ${property}`),
    'end_header\n',
  ];
  const header = new TextEncoder().encode(lines.join('\n'));
  const bytes = new Uint8Array(header.length + 23 * count);
  const view = new DataView(bytes.buffer);
  bytes.set(header);
  for (let sample = 0, at = header.length; sample < count; sample++, at += 23) {
    for (let k = 0; k < 3; k++) {
      view.setFloat32(at + 4 * k, positions[3 * sample + k], true);
      bytes[at + 12 + k] = colours[3 * sample + k];
    }
    view.setFloat32(at + 15, kappa[sample], true);
    view.setFloat32(at + 19, manipulability[sample], true);
  }
  return bytes;
}
