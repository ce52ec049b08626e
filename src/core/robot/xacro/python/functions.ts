import { Callable, PythonError, typeName, type Keywords, type Value } from './values';

type Functions = Record<string, (args: Value[], keywords: Keywords) => Value>;

export function tableOf(functions: Functions, constants: Record<string, Value> = {}): Map<string, Value> {
  return new Map([
    ...Object.entries(functions).map(([name, call]): [string, Value] => [name, new Callable(name, call)]),
    ...Object.entries(constants),
  ]);
}

export function invoke(callee: Value | undefined, args: Value[], keywords: Keywords = new Map()): Value {
  if (!(callee instanceof Callable)) throw new PythonError(`a ${typeName(callee ?? null)} cannot be called`);
  return callee.call(args, keywords);
}
