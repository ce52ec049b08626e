import {
  isNumeric,
  PythonError,
  represent,
  sequenceOf,
  show,
  toFloat,
  toIndex,
  Tuple,
  typeName,
  withTwoDigitExponent,
  type Budget,
  type Value,
} from './values';

const LARGEST_INT = 1n << 1024n;

export function applyOperator(operator: string, a: Value, b: Value, budget: Budget): Value {
  if (isNumeric(a) && isNumeric(b)) {
    if (['/', '//', '%'].includes(operator) && Number(b) === 0) throw new PythonError('it divides by zero');
    const areInts =
      typeof a !== 'number' && typeof b !== 'number' && operator !== '/' && !(operator === '**' && Number(b) < 0);
    const result = areInts
      ? intOperation(operator, BigInt(a), BigInt(b))
      : floatOperation(operator, Number(a), Number(b));
    if (typeof result === 'bigint' && (result > LARGEST_INT || -result > LARGEST_INT))
      throw new PythonError('the number is too large');
    if (result !== undefined) return result;
  }
  if (operator === '%' && typeof a === 'string') return interpolate(a, b instanceof Tuple ? b.items : [b], budget);
  if (operator === '*' && isNumeric(a) && !isNumeric(b)) return applyOperator(operator, b, a, budget);

  const [left, right] = [a, b].map((value) => (typeof value === 'string' ? value : sequenceOf(value)));
  const rewrap = (items: Value[]): Value => (a instanceof Tuple ? new Tuple(items) : items);
  const cost = typeof left === 'string' ? 0.1 : 1;
  if (operator === '+' && left !== undefined && right !== undefined && typeName(a) === typeName(b)) {
    budget.spend(cost * (left.length + right.length));
    return typeof left === 'string' ? left + (right as string) : rewrap([...left, ...right]);
  }
  if (operator === '*' && left !== undefined && isNumeric(b)) {
    const times = Math.max(0, toIndex(b));
    budget.spend(cost * Math.max(1, left.length) * times);
    return typeof left === 'string'
      ? left.repeat(times)
      : rewrap(Array.from({ length: times * left.length }, (_, i) => left[i % left.length]));
  }
  throw new PythonError(`${operator} does not work on a ${typeName(a)} and a ${typeName(b)}`);
}

function intOperation(operator: string, a: bigint, b: bigint): bigint | undefined {
  if ((operator === '**' || operator === '<<' || operator === '>>') && (b > 1024n || b < 0n))
    throw new PythonError('the number is too large');
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '%':
      return ((a % b) + b) % b;
    case '//':
      return (a - (((a % b) + b) % b)) / b;
    case '**':
      return a ** b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    case '<<':
      return a << b;
    default:
      return a >> b;
  }
}

function floatOperation(operator: string, a: number, b: number): number | undefined {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '//':
      return Math.floor(a / b);
    case '%':
      return a % b !== 0 && a % b < 0 !== b < 0 ? (a % b) + b : a % b;
    case '**':
      return a ** b;
    default:
      return undefined;
  }
}

export function areEqual(a: Value, b: Value, budget: Budget): boolean {
  budget.spend(1);
  if (isNumeric(a) && isNumeric(b)) return Number(a) === Number(b);
  if (a instanceof Map && b instanceof Map) {
    return (
      a.size === b.size && [...a].every(([key, item]) => b.has(key) && areEqual(item, b.get(key) as Value, budget))
    );
  }
  const [left, right] = [sequenceOf(a), sequenceOf(b)];
  if (!left || !right || typeName(a) !== typeName(b)) return a === b;
  return left.length === right.length && left.every((item, index) => areEqual(item, right[index], budget));
}

/** Negative where `a` comes first; NaN where a number is NaN. */
export function order(a: Value, b: Value, budget: Budget): number {
  budget.spend(1);
  if (isNumeric(a) && isNumeric(b)) return Number(a) === Number(b) ? 0 : Number(a) - Number(b);
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : Number(a > b);
  const [left, right] = [sequenceOf(a), sequenceOf(b)];
  if (!left || !right) throw new PythonError(`a ${typeName(a)} and a ${typeName(b)} cannot be ordered`);
  const differing = left.findIndex((item, index) => index < right.length && !areEqual(item, right[index], budget));
  return differing < 0 ? left.length - right.length : order(left[differing], right[differing], budget);
}

export function compare(operator: string, a: Value, b: Value, budget: Budget): boolean {
  switch (operator) {
    case '==':
      return areEqual(a, b, budget);
    case '!=':
      return !areEqual(a, b, budget);
    case 'is':
      return a === b;
    case 'is not':
      return a !== b;
    case 'in':
      return contains(b, a, budget);
    case 'not in':
      return !contains(b, a, budget);
    default: {
      const sign = order(a, b, budget);
      return (operator.endsWith('=') && sign === 0) || (operator.startsWith('<') ? sign < 0 : sign > 0);
    }
  }
}

function contains(whole: Value, part: Value, budget: Budget): boolean {
  if (whole instanceof Map) return whole.has(part);
  if (typeof whole === 'string' && typeof part === 'string') return show(whole, budget).includes(part);
  const items = sequenceOf(whole);
  if (!items) throw new PythonError(`a ${typeName(part)} cannot be looked for in a ${typeName(whole)}`);
  return items.some((item) => areEqual(item, part, budget));
}

/** Python's % formatting. */
function interpolate(template: string, values: Value[], budget: Budget): string {
  const rest = [...values];
  const text = show(template, budget).replace(
    /%([-+0]{0,3})(\d{0,2})(?:\.(\d{1,2}))?(.?)/g,
    (_, flags: string, width: string, digits: string | undefined, type: string) => {
      if (type === '%') return '%';
      const value = rest.shift();
      if (value === undefined) throw new PythonError('the format has more places than values');
      const precision = Number(digits ?? 6);
      const writers = new Map([
        ['s', () => show(value, budget)],
        ['r', () => represent(value, budget)],
        ['d', () => Math.trunc(toFloat(value)).toFixed(0)],
        ['f', () => toFloat(value).toFixed(precision)],
        ['e', () => withTwoDigitExponent(toFloat(value).toExponential(precision))],
        ['g', () => withTwoDigitExponent(String(Number(toFloat(value).toPrecision(precision || 1))))],
      ]);
      const writer = writers.get(type === 'i' ? 'd' : type);
      if (!writer) throw new PythonError(`the format %${type} is not supported`);
      const written = (flags.includes('+') && isNumeric(value) && Number(value) >= 0 ? '+' : '') + writer();
      budget.spend(10);
      if (flags.includes('-')) return written.padEnd(Number(width));
      return flags.includes('0')
        ? written.replace(
            /^([+-]?)(.*)/s,
            (_all, sign: string, body: string) => sign + body.padStart(Number(width) - sign.length, '0'),
          )
        : written.padStart(Number(width));
    },
  );
  if (rest.length > 0) throw new PythonError('the format has fewer places than values');
  return text;
}

export function subscript(owner: Value, index: Value, budget: Budget): Value {
  if (owner instanceof Map) {
    if (!owner.has(index)) throw new PythonError(`there is no key ${represent(index, budget)}`);
    return owner.get(index) as Value;
  }
  const items = typeof owner === 'string' ? owner : sequenceOf(owner);
  if (items === undefined) throw new PythonError(`a ${typeName(owner)} has no items`);
  const item = items.at(toIndex(index));
  if (item === undefined) throw new PythonError(`the index ${toIndex(index)} is out of range`);
  return item;
}

export function slice(owner: Value, [start, stop, step]: Value[], budget: Budget): Value {
  const items = typeof owner === 'string' ? owner : sequenceOf(owner);
  const stride = toIndex(step ?? 1n);
  if (items === undefined || stride === 0)
    throw new PythonError(items === undefined ? `a ${typeName(owner)} cannot be sliced` : 'a step cannot be zero');
  const [low, high] = stride > 0 ? [0, items.length] : [-1, items.length - 1];
  const bound = (value: Value, fallback: number): number =>
    value === null ? fallback : Math.min(high, Math.max(low, toIndex(value) + (toIndex(value) < 0 ? items.length : 0)));
  const [from, to] = stride > 0 ? [bound(start, low), bound(stop, high)] : [bound(start, high), bound(stop, low)];
  const length = Math.max(0, Math.ceil((to - from) / stride));
  budget.spend(length);
  const picked = Array.from({ length }, (_, i) => items[from + i * stride]);
  return typeof owner === 'string'
    ? (picked as string[]).join('')
    : owner instanceof Tuple
      ? new Tuple(picked)
      : picked;
}
