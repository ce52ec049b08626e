import { Refusal } from '../../base/refusal';
import { quote } from '../../base/text/format';
import { SAMPLE_ROWS } from '../../motion/columns/columns';
import type { Draft, ParsedFile } from '../../motion/draft';
import { isUsableValue, MAX_WAYPOINTS, tooManyWaypoints, type WaypointSink } from '../../motion/sink';
import { toSeconds, type TimeColumn } from '../../motion/time';
import type { OpenFile } from '../format';
import { NUMBER_TYPES } from './numberTypes';

/** About this many values are held at a time. */
const BLOCK_VALUES = 1 << 18;

/** Where and how a file keeps its table. */
interface ArrayLayout {
  start: number;
  rows: number;
  width: number;
  itemSize: number;
  isByColumn: boolean;
  read(view: DataView, at: number): number;
}

/** Opens a NumPy array with a row for each waypoint. It has no lines, so row k counts as line k + 1. */
export async function openNpy(file: OpenFile): Promise<ParsedFile> {
  const layout = await readLayout(file);
  const { rows, width } = layout;
  const first = await readRows(file, layout, 0, Math.min(rows, SAMPLE_ROWS));
  const sample = Array.from({ length: first.length / width }, (_, row) => [
    ...first.subarray(row * width, (row + 1) * width),
  ]);
  const draft: Draft = {
    columns: { width, sample, span: { start: 0, end: 0 } },
    async read(sink) {
      const blockRows = Math.ceil(BLOCK_VALUES / width);
      for (let from = 0; from < rows; from += blockRows) {
        const values = await readRows(file, layout, from, Math.min(blockRows, rows - from));
        for (let at = 0; at < values.length; at += width) addRow(sink, values, at, from + at / width);
      }
      return new Uint32Array(rows).map((_, row) => row);
    },
  };
  return { directives: [], draft: () => draft };
}

function addRow(sink: WaypointSink, values: Float64Array, at: number, row: number): void {
  const { columns, time } = sink.binding;
  columns.forEach((column, index) => (sink.row[index] = values[at + column]));
  const bad = sink.row.findIndex((value) => !isUsableValue(value));
  if (bad >= 0) sink.rejectValue({ start: row, end: row }, bad, String(sink.row[bad]), sink.row[bad]);
  else sink.add(time ? timeIn(values.subarray(at), time) : NaN, row, row);
}

function timeIn(row: Float64Array, { column, nanosecondColumn }: TimeColumn): number {
  return nanosecondColumn === undefined ? toSeconds(row[column]) : row[column] + 1e-9 * row[nanosecondColumn];
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function noTable(reason: string): Refusal {
  return new Refusal('not-a-trajectory', `The .npy file holds no table of joint values: ${reason}.`);
}

async function readLayout(file: OpenFile): Promise<ArrayLayout> {
  const bytes = await file.bytes(0, 10_000);
  if (bytes.length < 12) throw noTable('it is cut short');
  const start = bytes[6] === 1 ? 10 + viewOf(bytes).getUint16(8, true) : 12 + viewOf(bytes).getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(10, start));
  const [, descr = '', order, type = ''] = /'descr':\s*'?(([<>=|]?)([^',]*))/.exec(header) ?? [];
  const read = NUMBER_TYPES.get(type);
  // Arrays of objects are pickles, which are programs.
  if (!read) throw noTable(`its type is ${quote(descr)}, not plain numbers`);
  const shape = (/'shape':\s*\(([^)]*)\)/.exec(header)?.[1].match(/\d+/g) ?? []).map(Number);
  const sizes = shape.length > 2 ? shape.filter((size) => size !== 1) : shape;
  // A few long rows are a row for each joint.
  const isTransposed = sizes.length === 2 && sizes[0] > 1 && sizes[0] <= 16 && sizes[1] > 64;
  const [rows, width] = sizes.length === 1 ? [1, sizes[0]] : isTransposed ? sizes.toReversed() : sizes;
  if (sizes.length > 2 || !(rows * width > 0) || width > 1000)
    throw noTable(`its shape is (${shape.join(', ')}), not (waypoints, joints)`);
  if (rows > MAX_WAYPOINTS) throw tooManyWaypoints();
  const itemSize = Number(type.slice(1));
  const lastByte = await file.bytes(start + rows * width * itemSize - 1, 1);
  if (lastByte.length === 0) throw noTable('it is cut short');
  const isByColumn = /'fortran_order':\s*True/.test(header) !== isTransposed;
  return { start, rows, width, itemSize, isByColumn, read: (view, at) => read(view, at, order !== '>') };
}

/** Some rows, one after another. */
async function readRows(file: OpenFile, layout: ArrayLayout, from: number, count: number): Promise<Float64Array> {
  const { start, rows, width, itemSize } = layout;
  const values = new Float64Array(count * width);
  const copy = async (firstItem: number, items: number, target: number, stride: number): Promise<void> => {
    const bytes = await file.bytes(start + firstItem * itemSize, items * itemSize);
    if (bytes.length < items * itemSize) throw noTable('it is cut short');
    const view = viewOf(bytes);
    for (let item = 0; item < items; item++) values[target + item * stride] = layout.read(view, item * itemSize);
  };
  if (!layout.isByColumn) await copy(from * width, values.length, 0, 1);
  else for (let column = 0; column < width; column++) await copy(column * rows + from, count, column, width);
  return values;
}
