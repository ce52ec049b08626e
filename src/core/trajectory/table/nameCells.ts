import { wordsOf } from '../../text/words';
import type { CellSplitter } from './cells';

/** Joint names that stand in the rows themselves, beside the positions, as `rostopic echo -p` writes a JointState. */
export interface NameCells {
  firstName: number;
  firstPosition: number;
  /** As the first row has them. Later rows may have others. */
  names: string[];
}

export function findNameCells(labels: string[], firstRow: string[]): NameCells | undefined {
  const numbered = (stem: RegExp): number[] =>
    labels.flatMap((label, cell) => {
      const words = wordsOf(label);
      return stem.test(words.at(-2) ?? '') && /^\d+$/.test(words.at(-1) ?? '') ? cell : [];
    });
  const [names, positions] = [numbered(/^names?$/), numbered(/^positions?$/)];
  const isBlock = (cells: number[]): boolean => cells.every((cell, index) => cell === cells[0] + index);
  if (names.length === 0 || positions.length !== names.length || !isBlock(names) || !isBlock(positions))
    return undefined;
  return { firstName: names[0], firstPosition: positions[0], names: names.map((cell) => firstRow[cell] ?? '') };
}

/** The labels, with each position labelled by its joint. */
export function withJointNames(labels: string[], { firstPosition, names }: NameCells): string[] {
  return labels.toSpliced(firstPosition, names.length, ...names);
}

/**
 * Where this row has the positions that the first row has in `columns`, with -1 for a joint that it lacks.
 * Undefined where its names are those of the first row.
 */
export function relocate(
  { firstName, firstPosition, names }: NameCells,
  cells: CellSplitter,
  columns: number[],
): number[] | undefined {
  const own: string[] = [];
  for (let cell = firstName; !cells.isEmpty(cell) && /^(?!nan$)[a-z_/]/i.test(cells.textAt(cell)); cell++)
    own.push(cells.textAt(cell));
  if (own.length === names.length && own.every((name, index) => name === names[index])) return undefined;
  const start = firstPosition + (firstName < firstPosition ? own.length - names.length : 0);
  return columns
    .map((column) => own.indexOf(names[column - firstPosition]))
    .map((index) => (index < 0 ? -1 : start + index));
}
