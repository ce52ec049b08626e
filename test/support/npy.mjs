/** Rows of numbers as a NumPy file. */
export function npy(rows, { descr = '<f8', isByColumn = false } = {}) {
  const header = `${`{'descr': '${descr}', 'fortran_order': ${isByColumn ? 'True' : 'False'}, 'shape': (${rows.length}, ${rows[0].length}), }`.padEnd(117)}\n`;
  const values = Buffer.from(
    Float64Array.from(isByColumn ? rows[0].flatMap((_, column) => rows.map((row) => row[column])) : rows.flat()).buffer,
  );
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0\x76\0${header}`, 'latin1'),
    descr[0] === '>' ? values.swap64() : values,
  ]);
}
