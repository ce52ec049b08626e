import type { PlainCode, Problem, Severity } from '../../base/finding';
import { plural, quote } from '../../base/text/format';
import { parseDecimal } from '../../base/text/numbers';
import { fromQuaternion } from '../../geometry/rotation';
import { fromXyzRpy, type Transform, type Vec3 } from '../../geometry/transform';
import { childNamed, type XmlElement } from '../xml';

/** Beyond this, squares and products of lengths would overflow. */
const LARGEST_LENGTH = 1e9;

/** Reads the attributes of one URDF element and its children, and reports their faults under the element's name. */
export class ElementReader {
  /** The first error that was reported. */
  firstError?: string;

  constructor(
    private readonly subject: string,
    private readonly problems: Problem[],
    private readonly badNumberSeverity: Severity = 'error',
  ) {}

  report(element: XmlElement, code: PlainCode, severity: Severity, fault: string): void {
    if (severity === 'error') this.firstError ??= fault;
    this.problems.push({ code, severity, message: `${this.subject}: ${fault}.`, span: element.span });
  }

  /** As many numbers as `fallback` has, which stands in where the attribute is absent or bad. */
  numbers<Values extends number[]>(
    element: XmlElement | undefined,
    attribute: string,
    fallback: Values,
    largest = LARGEST_LENGTH,
  ): Values {
    const text = element?.attributes.get(attribute);
    if (!element || text === undefined) return fallback;
    const values = text.trim().split(/\s+/).map(parseDecimal);
    if (values.length === fallback.length && values.every((value) => Math.abs(value) <= largest)) {
      return values as Values;
    }
    const wanted = fallback.length === 1 ? 'a number' : `${plural(fallback.length, 'number')} with spaces between`;
    this.report(
      element,
      'urdf-value',
      this.badNumberSeverity,
      `<${element.name}> has ${attribute}=${quote(text)}, not ${wanted}`,
    );
    return fallback;
  }

  number(element: XmlElement | undefined, attribute: string, fallback: number, largest?: number): number {
    return this.numbers(element, attribute, [fallback], largest)[0];
  }

  /** `takesQuaternion` is true from URDF 1.1 on. Before that, ROS ignores a quaternion. */
  origin(owner: XmlElement, takesQuaternion: boolean): Transform {
    const origin = childNamed(owner, 'origin');
    const xyz = this.numbers<Vec3>(origin, 'xyz', [0, 0, 0]);
    const byAngles = fromXyzRpy(xyz, this.numbers<Vec3>(origin, 'rpy', [0, 0, 0]));
    if (!origin?.attributes.has('quat_xyzw')) return byAngles;
    if (!takesQuaternion) {
      this.report(
        origin,
        'urdf-value',
        'warning',
        'quat_xyzw needs <robot version="1.1">, so it is ignored, as in ROS',
      );
      return byAngles;
    }
    const quaternion = this.numbers(origin, 'quat_xyzw', [0, 0, 0, 1]);
    if (origin.attributes.has('rpy'))
      this.report(origin, 'urdf-value', this.badNumberSeverity, '<origin> has both rpy and quat_xyzw; keep one');
    if (!quaternion.some(Boolean)) this.report(origin, 'urdf-value', this.badNumberSeverity, 'its quat_xyzw is zero');
    return { ...fromQuaternion(quaternion), translation: xyz };
  }
}

export function takesQuaternions(robot: XmlElement): boolean {
  return Number(robot.attributes.get('version')) >= 1.1;
}
