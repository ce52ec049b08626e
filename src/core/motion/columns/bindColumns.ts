import { NO_TIME, type ReadingOptions } from '../../base/readingOptions';
import { Refusal } from '../../base/refusal';
import { plural, quote } from '../../base/text/format';
import { wordsOf } from '../../base/text/words';
import { jointNames, type Chain } from '../../robot/chain';
import { findSplitStamp, findTimeColumn, timeColumnAt, type TimeColumn } from '../time';
import { bindBare } from './bindBare';
import type { Binding, Found } from './binding';
import { bindLabelled } from './bindLabelled';
import type { Columns } from './columns';
import { namesOtherSide, parseLabel } from './labels';
import { chainHas, SeveralArms } from './mismatch';
import { bindToolPoses } from './toolPoses';

/**
 * Finds a chain's joints among a file's columns: as the user names them, else by name, number or position. Throws a
 * `Refusal`.
 */
export function bindColumns(offered: Columns, chain: Chain, options: ReadingOptions): Binding {
  const joints = jointNames(chain);
  const isWideEnough = ({ width }: Columns): boolean => width >= joints.length - 1;
  const source = [offered, ...(offered.alternatives ?? [])].find(isWideEnough) ?? offered;
  const found = findValues(source, chain, options);
  const { labels } = source;
  return {
    chain,
    source,
    names: joints,
    units: found.columns.map((column) => (labels && parseLabel(labels[column]).unit) ?? source.unit),
    ...found,
    time: findTime(source, found, options),
  };
}

function findValues(columns: Columns, chain: Chain, { jointColumns, orientation }: ReadingOptions): Found {
  const { labels, span, armKeys = [] } = columns;
  const joints = jointNames(chain);
  const ownKeys = armKeys.filter((key) => !namesOtherSide(wordsOf(key), joints));
  if (ownKeys.length > 1)
    throw new SeveralArms(
      ownKeys.map((key) => ({ name: key, options: { jointKey: key } })),
      span,
    );
  if (jointColumns) {
    if (jointColumns.length === joints.length)
      return { matchedBy: 'user', columns: jointColumns.map((column) => columnNamed(columns, column)) };
    const message = `${plural(jointColumns.length, 'joint column')} are named, but ${chainHas(joints)}.`;
    throw new Refusal('joint-mismatch', message, span);
  }
  if (orientation) return bindToolPoses(columns, orientation);
  return labels ? bindLabelled(columns, labels, chain) : bindBare(columns, chain);
}

function findTime(columns: Columns, found: Found, { timeColumn }: ReadingOptions): TimeColumn | undefined {
  const { labels, sample, key } = columns;
  if (timeColumn === NO_TIME) return undefined;
  const own = found.time ?? (labels && findTimeColumn(labels, sample, found.columns));
  if (timeColumn === undefined) return own;
  // Among keys, the time may stand beside the values. The reader has found it then.
  if (key !== undefined && typeof timeColumn === 'string' && !labels?.includes(timeColumn)) return undefined;
  const column = columnNamed(columns, timeColumn);
  return labels ? timeColumnAt(labels, column) : (findSplitStamp(sample, column) ?? { column });
}

function columnNamed({ labels = [], width, span }: Columns, name: string | number): number {
  const column =
    typeof name === 'number' ? name - 1 : labels.findIndex((label) => label.toLowerCase() === name.toLowerCase());
  if (column >= 0 && column < width) return column;
  throw new Refusal(
    'joint-mismatch',
    `The file has no column ${typeof name === 'number' ? `${name}, only ${width}` : quote(name)}.`,
    span,
  );
}
