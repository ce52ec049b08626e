import { Mesh, MeshStandardMaterial, SphereGeometry, Vector3, type Object3D } from 'three';
import { isMoving, type Joint, type LinkTree } from '../../src/core/analysis';
import { rod } from './parts';

/**
 * A stand-in for a link with nothing to draw: a drum on its joint's axis, and a bone to each joint that matters beyond
 * it.
 */
export function skeletonOf(tree: LinkTree, link: string, tip: string, size: number): Object3D[] {
  const bone = new MeshStandardMaterial({ color: '#aab2bd', roughness: 0.5 });
  const drum = new MeshStandardMaterial({ color: '#5d6878', roughness: 0.45 });
  const toTip = new Set(tree.pathTo(tip));
  // Bones to cameras and other fixed frames would only be clutter.
  const matters = (joint: Joint): boolean =>
    toTip.has(joint) || isMoving(joint) || tree.jointsBelow(joint.child).some(isMoving);
  const path = tree.pathTo(link);
  const own = path.at(-1);
  const beyond = tree.jointsBelow(link).filter((joint) => isMoving(joint) && !joint.mimic).length;
  const radius = size * (0.009 + 0.0023 * Math.min(beyond, 6));
  const origin = new Vector3();

  const parts: Object3D[] = tree
    .childJoints(link)
    .filter(matters)
    .flatMap((joint) => {
      const end = new Vector3(...joint.origin.translation);
      if (end.length() < 1e-4 * size) return [];
      const balls = [origin, end].map(
        (at) => new Mesh(new SphereGeometry(radius, 16, 12).translate(at.x, at.y, at.z), bone),
      );
      return [rod(origin, end, radius, bone), ...balls];
    });
  if (own && isMoving(own) && own.type !== 'prismatic') {
    const half = new Vector3(...own.axis).multiplyScalar(1.7 * radius);
    parts.push(rod(half.clone().negate(), half, 1.5 * radius, drum));
  }
  if (!own) parts.push(rod(origin, new Vector3(0, 0, 0.5 * radius), 3.2 * radius, drum));
  return parts;
}
