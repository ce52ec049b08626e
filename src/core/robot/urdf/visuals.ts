import type { Problem } from '../../base/finding';
import type { Vec3 } from '../../geometry/transform';
import type { Shape, Visual } from '../robot';
import { childNamed, type XmlElement } from '../xml';
import { ElementReader, takesQuaternions } from './element';

/** What each link looks like. A fault here changes no result, so it is only a warning. */
export function readVisuals(root: XmlElement, problems: Problem[]): Visual[] {
  const entries = root.children
    .filter(({ name }) => name === 'link')
    .flatMap((link) =>
      link.children
        .filter(({ name }) => name === 'visual')
        .map((element) => ({ element, link: link.attributes.get('name') ?? '' })),
    );

  // A material may be defined at the top or inside any visual, and used by name everywhere.
  const colours = new Map<XmlElement | string, number[]>();
  const materials = [
    ...root.children.filter(({ name }) => name === 'material'),
    ...entries.flatMap(({ element }) => childNamed(element, 'material') ?? []),
  ];
  for (const material of materials) {
    const [name, colour] = [material.attributes.get('name'), childNamed(material, 'color')];
    if (!colour) continue;
    const rgba = new ElementReader(`Material ${name ?? ''}`.trim(), problems, 'warning').numbers(
      colour,
      'rgba',
      [0.7, 0.7, 0.7, 1],
    );
    colours.set(material, rgba);
    if (name && !colours.has(name)) colours.set(name, rgba);
  }

  return entries.flatMap(({ element, link }) => {
    const reader = new ElementReader(`Link ${link}`, problems, 'warning');
    const geometry = childNamed(element, 'geometry')?.children.at(0);
    const shape = geometry && readShape(geometry, reader);
    const material = childNamed(element, 'material');
    const colour = material && (colours.get(material) ?? colours.get(material.attributes.get('name') ?? ''));
    return shape ? { link, origin: reader.origin(element, takesQuaternions(root)), shape, colour } : [];
  });
}

function readShape(element: XmlElement, reader: ElementReader): Shape | undefined {
  const kind = element.name;
  switch (kind) {
    case 'box':
      return { kind, size: reader.numbers<Vec3>(element, 'size', [0, 0, 0]) };
    case 'sphere':
      return { kind, radius: reader.number(element, 'radius', 0) };
    case 'cylinder':
    case 'capsule':
      return { kind, radius: reader.number(element, 'radius', 0), length: reader.number(element, 'length', 0) };
    case 'mesh':
      return {
        kind,
        filename: element.attributes.get('filename')?.trim() ?? '',
        scale: reader.numbers<Vec3>(element, 'scale', [1, 1, 1]),
      };
    default:
      return undefined;
  }
}
