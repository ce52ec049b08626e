import { mostly } from '../../base/arrays';
import type { Choice } from '../../base/readingOptions';
import { Refusal } from '../../base/refusal';
import { listOf, plural, quote } from '../../base/text/format';
import { wordSet } from '../../base/text/words';
import { jointNames, type Chain } from '../../robot/chain';
import { fitFingers, fitLimits, pickColumns } from '../evidence';
import { timeRank } from '../time';
import type { Found } from './binding';
import { holdsNumbers, type Columns } from './columns';
import { armNamedIn, isJointLike, namesOtherQuantity, namesOtherSide, parseLabel } from './labels';
import { matchByName, matchByNumber, membersOf, preference, sizeOf, type Family } from './matchJoints';
import { chainHas, choiceOf, NAME_THEM, SeveralArms } from './mismatch';
import { bindToolPoses, holdsQuaternion, looksLikeToolPoses } from './toolPoses';

const ROW_COUNTERS = wordSet('index idx i n no nr id row step frame sample seq point waypoint unnamed');

/** By name, else by number, else by position. Throws a `Refusal` that says what is missing or ambiguous. */
export function bindLabelled(columns: Columns, labels: string[], chain: Chain): Found {
  const joints = jointNames(chain);
  const mismatch = (message: string, choices?: Choice[]): Refusal =>
    new Refusal('joint-mismatch', message, columns.span, choices);
  const single = (families: Family[]): number[] => soleFamily(families, labels, columns);

  const byName = matchByName(labels, joints);
  const named = byName.at(0);
  if (named && sizeOf(named) === joints.length) return { matchedBy: 'name', columns: single(byName) };

  const numbered = matchByNumber(labels).filter((family) => !namesOtherSide(family.qualifiers, joints));
  const fitting = numbered.filter((family) => isWholeRun(family, joints.length));
  const isQuaternion =
    fitting.length > 0 &&
    joints.length === 4 &&
    looksLikeToolPoses(columns) &&
    holdsQuaternion(columns.sample, membersOf(fitting[0]));
  // Where some names match, numbers may not overrule them, unless the file merely counts from 0.
  const agrees = (found: number[]): boolean => !named || named.columns.every((column, j) => column === found[j]);
  if (fitting.length > 0 && !isQuaternion) {
    const found = single(fitting);
    if (agrees(found) || fitting[0].columns[0] !== undefined) return { matchedBy: 'number', columns: found };
  }
  const longer =
    numbered.length > 0 && sizeOf(numbered[0]) > joints.length && isWholeRun(numbered[0], sizeOf(numbered[0]));
  if (longer && endsInFingers(columns, single(numbered), chain)) {
    const found = single(numbered).slice(0, joints.length);
    const inference = `The values after ${labels[found[found.length - 1]]} were left out, since they fit the robot's fingers.`;
    if (agrees(found)) return { matchedBy: 'number', columns: found, inference };
  }
  // Where a file has joints as well as tool poses, the joints win, even if that leaves a question.
  const hasJoints = (named && sizeOf(named) >= 3) || (numbered.length > 0 && sizeOf(numbered[0]) > 4);
  if (!hasJoints && looksLikeToolPoses(columns)) return bindToolPoses(columns);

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
    const count = joints.length;
    const ends = [
      choiceOf(`Read the first ${count}`, membersOf(numbered[0]).slice(0, count)),
      choiceOf(`Read the last ${count}`, membersOf(numbered[0]).slice(-count)),
    ];
    const choices = found.length > count ? ends : [];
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

function endsInFingers({ sample }: Columns, members: number[], chain: Chain): boolean {
  const count = chain.joints.length;
  const part = (start: number, end?: number): number[][] => pickColumns(sample, members.slice(start, end));
  const spare = members.length - count;
  const mayStartWithFingers = fitFingers(chain, part(0, spare)) && fitLimits(chain, part(spare));
  return fitLimits(chain, part(0, count)) && fitFingers(chain, part(count)) && !mayStartWithFingers;
}

/** The columns of the best family. Throws a `Refusal` where another is as good, or two of its columns compete. */
function soleFamily(families: Family[], labels: string[], { span, areJointNames }: Columns): number[] {
  const [best] = families;
  const equals = families.filter(
    (family) => sizeOf(family) === sizeOf(best) && preference(family) === preference(best),
  );
  const arms = equals.map((family) => ({
    // In a list of joint names, whatever is added to a name belongs to the name.
    name: armNamedIn(family.qualifiers) ?? (areJointNames ? family.qualifiers.join(' ') : ''),
    options: { jointColumns: membersOf(family).map((column) => column + 1) },
  }));
  const names = new Set(arms.map(({ name }) => name).filter(Boolean));
  if (arms.length > 1 && names.size === arms.length) throw new SeveralArms(arms, span);

  const members = membersOf(best);
  const { clash } = best;
  const rival = clash
    ? members.map((column) => (column === clash[0] ? clash[1] : column))
    : equals[1] && membersOf(equals[1]);
  if (!rival) return members;
  const differing = clash ?? [members[0], rival[0]];
  const both = differing.map((column) => `${quote(labels[column])} (column ${column + 1})`).join(' and ');
  const choices = [members, rival].map((reading, index) =>
    choiceOf(`Read ${labels[differing[index]]} (column ${differing[index] + 1}) and those that go with it`, reading),
  );
  throw new Refusal('joint-mismatch', `${both} could each hold the same joint. ${NAME_THEM}`, span, choices);
}
