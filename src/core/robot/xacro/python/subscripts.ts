import { PythonError, represent, sequenceOf, toIndex, Tuple, typeName, type Budget, type Value } from './values';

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
