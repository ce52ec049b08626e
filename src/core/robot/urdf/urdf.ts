import type { Finding, Problem } from '../../base/finding';
import { formatCount } from '../../base/text/format';
import type { Span } from '../../base/text/lines';
import { LinkTree, type Robot } from '../robot';
import { Sources } from '../sources';
import { parseXml, type XmlElement } from '../xml';
import { readJoint } from './joint';
import { assembleTree, type JointEntry } from './tree';
import { readVisuals } from './visuals';

export interface ParsedRobot {
  robot: Robot;
  findings: Finding[];
  /** False where a fault may have cut links or joints out of the tree. */
  isWhole: boolean;
  /** The line of the <robot> tag. */
  line: number;
}

const MAX_JOINTS = 5000;
const MAX_FINDINGS = 1000;

/** Reads a plain URDF. Faults become findings, and whatever can be loaded is loaded. */
export function parseUrdf(text: string): ParsedRobot {
  const problems: Problem[] = [];
  return readRobot(readRoot(text, problems), new Sources('', text), problems);
}

/** `earlier` holds the faults that were met on the way to the elements. */
export function readRobot(root: XmlElement, sources: Sources, earlier: Problem[]): ParsedRobot {
  const problems = [...earlier];
  const isWellFormed = problems.length === 0;
  const name = root.attributes.get('name') ?? '';
  if (isWellFormed && !name) {
    const message = 'The robot has no name, and ROS refuses that. Write <robot name="…">.';
    problems.push({ code: 'urdf-value', severity: 'warning', message, span: root.span });
  }

  // Only direct children count: transmissions and simulator plug-ins have <joint> elements of their own.
  const linkElements = root.children.filter((child) => child.name === 'link');
  const jointElements = root.children.filter((child) => child.name === 'joint');
  if (jointElements.length > MAX_JOINTS) {
    const message = `The robot has more than ${formatCount(MAX_JOINTS)} joints. The rest are left out.`;
    problems.push({ code: 'too-large', severity: 'error', message, span: jointElements[MAX_JOINTS].span });
  }
  const entries = jointElements.slice(0, MAX_JOINTS).flatMap((element): JointEntry[] => {
    const joint = readJoint(element, root, sources.describe(element.span), problems);
    return joint ? [{ joint, element }] : [];
  });
  const robot = assembleTree(name, linkElements, entries, problems);
  robot.visuals = readVisuals(root, problems);
  if (isWellFormed && robot.links.length === 0) {
    problems.push({ code: 'urdf-structure', severity: 'error', message: 'The robot has no links.', span: root.span });
  }

  const tree = new LinkTree(robot);
  const isOneTree = tree.roots.filter((link) => tree.childJoints(link).length > 0).length <= 1;
  // After a syntax error, a gap in the tree is an effect of that error and no fault of its own.
  const reported = isWellFormed ? problems : problems.filter(({ code }) => code !== 'urdf-structure');
  return {
    robot,
    findings: sources.findings(
      reported
        .toSorted((a, b) => Number(earlier.includes(b)) - Number(earlier.includes(a)) || a.span.start - b.span.start)
        .slice(0, MAX_FINDINGS),
    ),
    isWhole: isWellFormed && isOneTree && robot.joints.length === jointElements.length,
    line: sources.locate(root.span).range.line,
  };
}

function readRoot(text: string, problems: Problem[]): XmlElement {
  const standIn = (children: XmlElement[], span: Span): XmlElement => {
    const version = /<robot\b[^<>]*\sversion\s*=\s*["']([\d.]+)/.exec(text)?.[1] ?? '1.0';
    return { name: 'robot', attributes: new Map([['version', version]]), children, text: '', span };
  };
  const parsed = parseXml(text);
  if (!Array.isArray(parsed)) return standIn(salvageElements(text, parsed, problems), { start: 0, end: 0 });
  const root = parsed.find(({ name }) => name === 'robot');
  if (root) return root;
  const span = parsed[0]?.span ?? { start: 0, end: 0 };
  problems.push({
    code: 'urdf-syntax',
    severity: 'error',
    message: 'A URDF needs a <robot> element at its top.',
    span,
  });
  return standIn([], span);
}

/** Parses each link and joint of a malformed document on its own, which also places the errors more exactly. */
function salvageElements(text: string, documentError: Problem, problems: Problem[]): XmlElement[] {
  const ignored = /<!--[^]*?(?:-->|$)|<(transmission|gazebo|ros2_control)\b[^<>]*(?<!\/)>[^]*?(?:<\/\1>|$)/g;
  const visible = text.replace(ignored, (match) => match.replace(/[^\r\n]/g, ' '));
  const starts = [...visible.matchAll(/<(link|joint)[\s/>]/g)];
  const elements: XmlElement[] = [];
  const errors: Problem[] = [];
  starts.forEach(({ index, 1: name }, i) => {
    const stretch = visible.slice(index, starts[i + 1]?.index);
    const whole = new RegExp(`^<${name}[^<>]*/>|^[^]*?</${name}\\s*>`).exec(stretch)?.[0];
    const parsed = parseXml(whole ?? stretch.trimEnd(), index);
    if (Array.isArray(parsed)) return void elements.push(...parsed);
    const startTag = { start: index, end: index + stretch.search(/[\r\n]|$/) };
    // Line numbers that the parser quotes count from the start of this piece, so they are cut.
    const message = whole ? parsed.message.replace(/ \(opened in line.*?\)/, '') : `Bad XML: <${name}> is not closed.`;
    errors.push({ ...parsed, message, span: whole ? parsed.span : startTag });
  });
  problems.push(...(errors.length > 0 ? errors.slice(0, 100) : [documentError]));
  return elements;
}
