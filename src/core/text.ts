// Entry module: decoding, places in a text, and the wording of numbers.
export { lastAtMost } from './base/arrays';
export { decodePieces, detectEncoding } from './base/text/decode';
export { formatCount, formatFixed, formatNumber, listOf, plural, quote } from './base/text/format';
export { FILE_START, rangeOf, type Range } from './base/text/lines';
export { parseCell, parseNumberList } from './base/text/numbers';
export { ANGLE_UNITS, DEGREE, type AngleUnit } from './base/units';
