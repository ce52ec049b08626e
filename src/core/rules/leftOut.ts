import type { Problem } from '../base/finding';
import type { Span } from '../base/text/lines';
import type { Binding } from '../motion/columns/binding';
import { matchByName, matchByNumber, membersOf, preference } from '../motion/columns/matchJoints';
import { choiceOf } from '../motion/columns/mismatch';
import { jointNames, type ChainEnds } from '../robot/chain';

/** `left-out`: other whole sets of joint values in a file's columns, such as a second arm or the commanded values. */
export function noteOtherColumns({ source, columns, chain, orientation }: Binding, isAmongArms: boolean): Problem[] {
  const { labels, span } = source;
  if (!labels || orientation) return [];
  const families = [...matchByName(labels, jointNames(chain)), ...matchByNumber(labels)];
  const taken = new Set(columns);
  const own = families.find((family) => membersOf(family).includes(columns[0]));
  const problems: Problem[] = [];
  for (const family of families) {
    const members = membersOf(family);
    const isOtherArm = own !== undefined && preference(family) === preference(own);
    const isOfRobot = members.every((column) => chain.otherJoints.some((name) => labels[column].includes(name)));
    if (members.length < columns.length || members.some((column) => taken.has(column))) continue;
    if (isOfRobot || (isAmongArms && isOtherArm)) continue;
    members.forEach((column) => taken.add(column));
    const message = `${labels[members[0]]} and the ${members.length - 1} values that go with it were left out: ${labels[columns[0]]} and its like were read.`;
    const choices =
      members.length === columns.length ? [choiceOf(`Read ${labels[members[0]]} and its like instead`, members)] : [];
    problems.push({ code: 'left-out', severity: 'info', message, span, choices });
  }
  return problems;
}

/** `left-out`: the arms that a file names beside the one that the user picked. */
export function noteOtherArms(others: ChainEnds[], span: Span): Problem[] {
  return others.map(({ tip }) => ({
    code: 'left-out',
    severity: 'info',
    message: `The file also has the arm that ends at ${tip}. It was not checked, since another was picked.`,
    span,
  }));
}
