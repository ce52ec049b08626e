type ReadNumber = (view: DataView, at: number, isLittle: boolean) => number;

const float32: ReadNumber = (view, at, isLittle) => view.getFloat32(at, isLittle);
const float64: ReadNumber = (view, at, isLittle) => view.getFloat64(at, isLittle);

/** By NumPy's codes: a letter for the kind, and the size in bytes. */
export const NUMBER_TYPES = new Map<string, ReadNumber>([
  ['f2', float16],
  ['f4', float32],
  ['f8', float64],
  ['f12', extended],
  ['f16', longDouble],
  ['i1', (view, at) => view.getInt8(at)],
  ['i2', (view, at, isLittle) => view.getInt16(at, isLittle)],
  ['i4', (view, at, isLittle) => view.getInt32(at, isLittle)],
  ['i8', (view, at, isLittle) => Number(view.getBigInt64(at, isLittle))],
  ['u1', (view, at) => view.getUint8(at)],
  ['u2', (view, at, isLittle) => view.getUint16(at, isLittle)],
  ['u4', (view, at, isLittle) => view.getUint32(at, isLittle)],
  ['u8', (view, at, isLittle) => Number(view.getBigUint64(at, isLittle))],
  ['c8', realPart(float32, 4)],
  ['c16', realPart(float64, 8)],
  ['c32', realPart(longDouble, 16)],
]);

function float16(view: DataView, at: number, isLittle: boolean): number {
  const bits = view.getUint16(at, isLittle);
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** `head` has the sign and the 15 bits of the exponent that both long formats share. */
function fromLong(head: number, significand: number): number {
  const exponent = head & 0x7fff;
  return exponent === 0x7fff ? NaN : (head >> 15 ? -1 : 1) * significand * 2 ** (exponent - 16383);
}

/** The 80 bits of x86, which spell out the leading one, and then padding. */
function extended(view: DataView, at: number): number {
  return fromLong(view.getUint16(at + 8, true), Number(view.getBigUint64(at, true)) / 2 ** 63);
}

/** The file does not say whether this is x86's format or IEEE's 128 bits, as on ARM. An exponent near zero tells. */
function longDouble(view: DataView, at: number, isLittle: boolean): number {
  const isModest = (head: number): boolean => Math.abs((head & 0x7fff) - 16383) < 200;
  const head = view.getUint16(isLittle ? at + 14 : at, isLittle);
  const isExtended = isLittle && isModest(view.getUint16(at + 8, true)) && view.getUint8(at + 7) >= 128;
  if (isLittle && !isModest(head)) return extended(view, at);
  // Padding that looks like an exponent leaves both readings open, and a wrong one must not pass.
  if (isExtended) return NaN;
  return fromLong(head, 1 + Number(view.getBigUint64(isLittle ? at + 6 : at + 2, isLittle)) / 2 ** 64);
}

/** A value with an imaginary part is no joint value. */
function realPart(read: ReadNumber, size: number): ReadNumber {
  return (view, at, isLittle) => (read(view, at + size, isLittle) === 0 ? read(view, at, isLittle) : NaN);
}
