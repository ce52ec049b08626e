import type { Problem } from '../../base/finding';
import { listOf } from '../../base/text/format';
import { isMoving, LinkTree, type Joint, type Robot } from '../robot';
import { childNamed, type XmlElement } from '../xml';

export interface JointEntry {
  joint: Joint;
  element: XmlElement;
}

type ReportFault = (element: XmlElement, message: string) => void;

/** Builds a tree from links and joints as they were written. A joint that would break the tree is left out. */
export function assembleTree(
  name: string,
  linkElements: XmlElement[],
  entries: JointEntry[],
  problems: Problem[],
): Robot {
  const report: ReportFault = (element, message) =>
    problems.push({ code: 'urdf-structure', severity: 'error', message, span: element.span });

  const links = new Map<string, XmlElement>();
  for (const element of linkElements) {
    const link = element.attributes.get('name');
    if (!link) report(element, 'A link has no name.');
    else if (links.has(link)) report(element, `Link ${link} is defined twice.`);
    else links.set(link, element);
  }
  const declared = new Set(links.keys());
  for (const { joint, element } of entries) {
    for (const role of ['parent', 'child'] as const) {
      if (declared.has(joint[role])) continue;
      const reference = childNamed(element, role) ?? element;
      report(reference, `Joint ${joint.name}: its ${role} link ${joint[role]} is not defined.`);
      if (!links.has(joint[role])) links.set(joint[role], reference);
    }
  }

  const kept = keepTreeJoints(entries, report);
  resolveMimics(kept, report);
  const robot: Robot = { name, links: [...links.keys()], joints: kept.map(({ joint }) => joint), visuals: [] };

  const tree = new LinkTree(robot);
  const [main, ...others] = tree.roots
    .map((link) => ({ link, size: tree.jointsBelow(link).length }))
    .sort((a, b) => b.size - a.size);
  // A mistyped link name splits the tree too, and has been reported already.
  for (const { link } of links.size > declared.size ? [] : others) {
    const message = `Link ${link} is a second root: no joint connects it to the tree under ${main.link}.`;
    report(links.get(link) as XmlElement, message);
  }
  return robot;
}

function keepTreeJoints(entries: JointEntry[], report: ReportFault): JointEntry[] {
  const byName = new Map<string, Joint>();
  const above = new Map<string, Joint>();
  const ancestors = (link: string): Joint[] => {
    const path: Joint[] = [];
    for (let joint = above.get(link); joint; joint = above.get(joint.parent)) path.push(joint);
    return path;
  };
  return entries.filter(({ joint, element }) => {
    const path = ancestors(joint.parent);
    const loopLength = joint.parent === joint.child ? 0 : path.findIndex(({ parent }) => parent === joint.child) + 1;
    if (loopLength > 0 || joint.parent === joint.child) {
      const loop = [...path.slice(0, loopLength).reverse(), joint].map(({ name }) => name);
      report(element, `Joint ${joint.name} closes a cycle (${listOf(loop)}). A URDF is a tree, so it is left out.`);
      return false;
    }
    const rival = above.get(joint.child);
    if (rival) {
      report(element, `Joint ${joint.name}: link ${joint.child} is already the child of ${rival.name}.`);
      return false;
    }
    const twin = byName.get(joint.name);
    if (twin && joint.name) {
      report(element, `Joint ${joint.name} is defined twice; the first is on ${twin.place}.`);
      if (isMoving(joint)) joint.fault ??= 'its name is used twice';
    } else byName.set(joint.name, joint);
    above.set(joint.child, joint);
    return true;
  });
}

/** Points each mimic joint straight at the actuated joint that drives it. */
function resolveMimics(entries: JointEntry[], report: ReportFault): void {
  const moving = new Map(entries.filter(({ joint }) => isMoving(joint)).map(({ joint }) => [joint.name, joint]));
  for (const { joint, element } of entries) {
    const passed = new Set([joint]);
    while (joint.mimic) {
      const { leader: leaderName, multiplier, offset } = joint.mimic;
      const leader = moving.get(leaderName);
      if (!leader || passed.has(leader)) {
        const fault = leader ? 'its mimic joints form a cycle' : `it mimics "${leaderName}", which is no moving joint`;
        report(childNamed(element, 'mimic') ?? element, `Joint ${joint.name}: ${fault}.`);
        joint.fault ??= fault;
        joint.mimic = undefined;
      } else if (leader.mimic) {
        passed.add(leader);
        joint.mimic = {
          leader: leader.mimic.leader,
          multiplier: multiplier * leader.mimic.multiplier,
          offset: multiplier * leader.mimic.offset + offset,
        };
      } else break;
    }
  }
}
