import { Refusal } from '../finding';
import { quote } from '../text/format';
import { SAMPLE_ROWS, type Draft } from './draft';
import { isUsableValue, MAX_WAYPOINTS, tooManyWaypoints } from './sink';
import { toSeconds } from './time';

const READERS = new Map<string, (view: DataView, at: number, isLittle: boolean) => number>([
  ['f8', (view, at, isLittle) => view.getFloat64(at, isLittle)],
  ['f4', (view, at, isLittle) => view.getFloat32(at, isLittle)],
  ['i8', (view, at, isLittle) => Number(view.getBigInt64(at, isLittle))],
  ['i4', (view, at, isLittle) => view.getInt32(at, isLittle)],
  ['i2', (view, at, isLittle) => view.getInt16(at, isLittle)],
]);

/** Opens a NumPy array with a row for each waypoint. It has no lines, so row k counts as line k + 1. */
export function openNpy(bytes: Uint8Array): Draft {
  const refuse = (reason: string): Refusal =>
    new Refusal('not-a-trajectory', `The .npy file holds no table of joint values: ${reason}.`);
  if (bytes.length < 12) throw refuse('it is cut short');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(10, Math.min(start, 10_000)));
  const [, descr = '', order, type = ''] = /'descr':\s*'?(([<>=|]?)([^',]*))/.exec(header) ?? [];
  const read = READERS.get(type);
  // Arrays of objects are pickles, which are programs.
  if (!read) throw refuse(`its type is ${quote(descr)}, not plain numbers`);
  const shape = (/'shape':\s*\(([^)]*)\)/.exec(header)?.[1].match(/\d+/g) ?? []).map(Number);
  const sizes = shape.length > 2 ? shape.filter((size) => size !== 1) : shape;
  const [rows, width] = sizes.length === 1 ? [1, sizes[0]] : sizes;
  if (sizes.length > 2 || !(rows * width > 0) || width > 1000)
    throw refuse(`its shape is (${shape.join(', ')}), not (waypoints, joints)`);
  if (rows > MAX_WAYPOINTS) throw tooManyWaypoints();
  const itemSize = Number(type[1]);
  if (start + rows * width * itemSize > bytes.length) throw refuse('it is cut short');

  const isByColumn = /'fortran_order':\s*True/.test(header);
  const valueAt = (row: number, column: number): number =>
    read(view, start + itemSize * (isByColumn ? column * rows + row : row * width + column), order !== '>');
  const sample = Array.from({ length: Math.min(rows, SAMPLE_ROWS) }, (_, row) =>
    Array.from({ length: width }, (_cell, column) => valueAt(row, column)),
  );
  return {
    columns: { width, sample, span: { start: 0, end: 0 } },
    directives: [],
    read(sink) {
      const { columns, time } = sink.binding;
      for (let row = 0; row < rows; row++) {
        columns.forEach((column, index) => (sink.row[index] = valueAt(row, column)));
        const bad = sink.row.findIndex((value) => !isUsableValue(value));
        if (bad >= 0) sink.rejectValue({ start: row, end: row }, bad, String(sink.row[bad]), sink.row[bad]);
        else sink.add(time ? toSeconds(valueAt(row, time.column)) : NaN, row, row);
      }
      return Promise.resolve(new Uint32Array(rows).map((_, row) => row));
    },
  };
}
