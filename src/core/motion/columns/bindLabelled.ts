import { mostly } from '../../base/arrays';
import type { Choice } from '../../base/readingOptions';
import { Refusal } from '../../base/refusal';
import { listOf, plural, quote } from '../../base/text/format';
import { wordSet, wordsOf } from '../../base/text/words';
import { holdsNumbers, type Columns } from '../draft';
import { timeRank } from '../time';
import type { Found } from './binding';
import { isJointLike, namesOtherQuantity, parseLabel } from './labels';
import { matchByName, matchByNumber, membersOf, preference, sizeOf, type Family } from './matchJoints';
import { chainHas, choiceOf, NAME_THEM } from './mismatch';
import { bindToolPoses, looksLikeToolPoses } from './toolPoses';

const ROW_COUNTERS = wordSet('index idx i n no nr id row step frame sample seq point waypoint unnamed');

/** By name, else by number, else by position. Throws a `Refusal` that says what is missing or ambiguous. */
export function bindLabelled(columns: Columns, labels: string[], joints: string[]): Found {
  const mismatch = (message: string, choices?: Choice[]): Refusal =>
    new Refusal('joint-mismatch', message, columns.span, choices);
  const single = (families: Family[]): number[] => {
    const [best, rival] = families as [Family, Family?];
    const isTied = rival && sizeOf(rival) === sizeOf(best) && preference(rival) === preference(best);
    const clash = best.clash ?? (isTied ? [membersOf(best)[0], membersOf(rival)[0]] : undefined);
    if (!clash) return membersOf(best);
    const both = clash.map((column) => `${quote(labels[column])} (column ${column + 1})`).join(' and ');
    const readings = isTied
      ? [membersOf(best), membersOf(rival)]
      : [membersOf(best), membersOf(best).map((column) => (column === clash[0] ? clash[1] : column))];
    const choices = readings.map((reading, k) =>
      choiceOf(`Read ${labels[clash[k]]} (column ${clash[k] + 1}) and those that go with it`, reading),
    );
    throw mismatch(`${both} could each hold the same joint. ${NAME_THEM}`, choices);
  };

  const byName = matchByName(labels, joints);
  const named = byName.at(0);
  if (named && sizeOf(named) === joints.length) return { matchedBy: 'name', columns: single(byName) };

  const numbered = matchByNumber(labels).filter((family) => !namesOtherSide(family, joints));
  const fitting = numbered.filter((family) => isWholeRun(family, joints.length));
  const isQuaternion = joints.length === 4 && looksLikeToolPoses(columns);
  // Where some names match, numbers may not overrule them, unless the file merely counts from 0.
  const agrees = (found: number[]): boolean => !named || named.columns.every((column, j) => column === found[j]);
  if (fitting.length > 0 && !isQuaternion) {
    const found = single(fitting);
    if (agrees(found) || fitting[0].columns[0] !== undefined) return { matchedBy: 'number', columns: found };
  }
  if ((!named || sizeOf(named) < 3) && looksLikeToolPoses(columns)) return bindToolPoses(columns);

  const values = valueColumns(columns, labels);
  const isNamedExactly = labels.some((label) => joints.includes(label) || /joint/i.test(label));
  const mayBeJoint = (column: number): boolean =>
    isJointLike(labels[column]) || /^\D{1,2}$|\d/.test(labels[column].trim());
  const isPlain = !columns.areJointNames && !isNamedExactly && numbered.every((family) => sizeOf(family) < 4);
  if (isPlain && values.length === joints.length && values.every(mayBeJoint) && agrees(values)) {
    return { matchedBy: 'position', columns: values };
  }

  if (named && sizeOf(named) >= Math.min(joints.length, sizeOf(numbered[0] ?? named)) / 2) {
    const missing = joints.filter((_, joint) => named.columns[joint] === undefined);
    throw mismatch(
      `The file names ${sizeOf(named)} of the chain's ${joints.length} joints. It has no ${listOf(missing, 'or')}.`,
    );
  }
  if (numbered.length > 0 && sizeOf(numbered[0]) > 1) {
    const found = membersOf(numbered[0]).map((column) => labels[column]);
    const first = membersOf(numbered[0]).slice(0, joints.length);
    const choices = found.length > joints.length ? [choiceOf(`Read the first ${joints.length}`, first)] : [];
    throw mismatch(
      `The file has ${plural(found.length, 'numbered joint')} (${listOf(found)}), but ${chainHas(joints)}.`,
      choices,
    );
  }
  const isAboutJoints = columns.areJointNames || mostly(values, (column) => isJointLike(labels[column]));
  const message = `None of the file's names (${listOf(labels.filter(Boolean).map(quote))}) is a joint of the robot: ${chainHas(joints)}.`;
  throw new Refusal(isAboutJoints ? 'joint-mismatch' : 'not-a-trajectory', message, columns.span);
}

/** The columns of numbers that are not the time, a row counter or a speed. */
function valueColumns({ sample }: Columns, labels: string[]): number[] {
  return labels.flatMap((label, column) => {
    const { words, isOtherQuantity } = parseLabel(label);
    const isCounter =
      words.length === 0 || (ROW_COUNTERS.has(words[0]) && (words.length === 1 || words[0] === 'unnamed'));
    // "T" is a Motoman's last axis as well as a name for time.
    const isTime = timeRank(label) > (column === 0 ? 0 : 1);
    const isOther = isCounter || isTime || isOtherQuantity || namesOtherQuantity(words) || /grip/i.test(label);
    return !isOther && holdsNumbers(sample, column) ? column : [];
  });
}

function isWholeRun(family: Family, count: number): boolean {
  const { columns } = family;
  const first = columns[0] === undefined ? 1 : 0;
  return columns.length === first + count && sizeOf(family) === count;
}

function namesOtherSide({ qualifiers }: Family, joints: string[]): boolean {
  const words = wordsOf(joints[joints.length - 1]);
  return (
    (qualifiers.includes('left') && words.includes('right')) || (qualifiers.includes('right') && words.includes('left'))
  );
}
