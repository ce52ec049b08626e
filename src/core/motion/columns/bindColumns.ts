import type { ReadingOptions } from '../../base/readingOptions';
import { Refusal } from '../../base/refusal';
import { plural, quote } from '../../base/text/format';
import { jointNames, type Chain } from '../../robot/chain';
import type { Columns } from '../draft';
import { findTimeColumn, timeScaleIn } from '../time';
import { bindBare } from './bindBare';
import type { Binding, Found } from './binding';
import { bindLabelled } from './bindLabelled';
import { parseLabel } from './labels';
import { chainHas } from './mismatch';
import { bindToolPoses } from './toolPoses';

/**
 * Finds a chain's joints among a file's columns: as the user names them, else by name, number or position. Throws a
 * `Refusal`.
 */
export function bindColumns(columns: Columns, chain: Chain, options: ReadingOptions): Binding {
  const joints = jointNames(chain);
  const { labels, sample } = columns;
  let found: Found;
  if (options.jointColumns) {
    if (options.jointColumns.length !== joints.length) {
      throw new Refusal(
        'joint-mismatch',
        `${plural(options.jointColumns.length, 'joint column')} are named, but ${chainHas(joints)}.`,
        columns.span,
      );
    }
    found = { matchedBy: 'name', columns: options.jointColumns.map((column) => columnNamed(columns, column)) };
  } else if (options.orientation) found = bindToolPoses(columns, options.orientation);
  else found = labels ? bindLabelled(columns, labels, joints) : bindBare(columns, chain);

  const given = options.timeColumn === undefined ? undefined : columnNamed(columns, options.timeColumn);
  const labelled = labels ? findTimeColumn(labels, sample, found.columns) : undefined;
  return {
    names: joints,
    units: found.columns.map((column) => (labels && parseLabel(labels[column]).unit) ?? columns.unit),
    ...found,
    time: given === undefined ? (found.time ?? labelled) : { column: given, scale: timeScaleIn(labels?.[given] ?? '') },
  };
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
