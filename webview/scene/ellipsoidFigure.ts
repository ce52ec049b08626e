import type { Object3D } from 'three';
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Group,
  IcosahedronGeometry,
  Line,
  LineBasicMaterial,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  TorusGeometry,
  Vector3,
} from 'three';
import { mergeVertices } from 'three/examples/jsm/utils/BufferGeometryUtils.js';
import { analysePose, ellipsoidsOf, type Model, type PoseAnalysis } from '../../src/core/analysis';
import { ANGULAR_COLOUR, LEVEL_COLOURS, LINEAR_COLOUR } from '../data/colourScale';
import type { ComputeClient } from '../gpu/computeClient';
import { AXES_SIZE } from '../gpu/engine';
import type { SavedState } from '../savedState';
import { arrow, rod } from './parts';

const SPHERE = mergeVertices(new IcosahedronGeometry(1, 7).deleteAttribute('normal').deleteAttribute('uv'));
const SPHERE_VERTICES = SPHERE.getAttribute('position').array as Float32Array;
const PARTS = [
  { name: 'linear', colour: LINEAR_COLOUR, share: 0.24, opacity: 0.3 },
  { name: 'angular', colour: ANGULAR_COLOUR, share: 0.11, opacity: 0.34 },
] as const;

export interface EllipsoidStyle extends Pick<SavedState['ellipsoids'], 'kind' | 'linear' | 'angular'> {
  /** The robot's size in metres, and the pose whose ellipsoids set the one scale that all poses share. */
  size: number;
  home: number[];
  /** Small and bare, for many along a path. */
  isGhost?: boolean;
}

/** The ellipsoids of several poses, computed in one batch. Each pose gets a group that is centred on its tool. */
export async function ellipsoidFigures(
  compute: ComputeClient,
  model: Model,
  poses: number[][],
  style: EllipsoidStyle,
): Promise<Group[]> {
  const { kind, isGhost } = style;
  const size = style.size * (isGhost ? 0.35 : 1);
  const atHome = ellipsoidsOf(analysePose(model, style.home).jacobian);
  const axes = await compute.axes(Float32Array.from(poses.flat()));

  const shapes = poses.flatMap((_, pose) =>
    PARTS.flatMap((part, index) => {
      const radii = atHome[part.name].velocity.radii.filter((radius) => radius > 1e-6);
      if (!style[part.name] || radii.length === 0) return [];
      const semiAxes = [0, 1, 2].map((k) => {
        const at = AXES_SIZE * pose + 12 * index + 4 * k;
        const relative = kind === 'velocity' ? axes[at + 3] / radii[0] : radii[radii.length - 1] / axes[at + 3];
        // A lost direction is drawn thin, or long, but not flat or endless.
        return new Vector3()
          .fromArray(axes, at)
          .multiplyScalar(size * part.share * Math.min(2.5, Math.max(0.004, relative)));
      });
      return { pose, part, semiAxes };
    }),
  );
  const flat = Float32Array.from(shapes.flatMap(({ semiAxes }) => semiAxes.flatMap((axis) => axis.toArray())));
  const vertices = shapes.length > 0 ? await compute.surfaces(SPHERE_VERTICES, flat) : flat;

  const groups = poses.map((q) => {
    const pose = analysePose(model, q);
    const group = new Group();
    group.position.set(...pose.position);
    return isGhost ? group : group.add(weakestArrow(pose, size));
  });
  shapes.forEach(({ pose, part: { colour: color, opacity }, semiAxes }, index) => {
    const own = vertices.slice(index * SPHERE_VERTICES.length, (index + 1) * SPHERE_VERTICES.length);
    const geometry = new BufferGeometry()
      .setIndex(SPHERE.getIndex()?.clone() ?? null)
      .setAttribute('position', new BufferAttribute(own, 3));
    geometry.computeVertexNormals();
    const material = new MeshStandardMaterial({
      color,
      emissive: color,
      emissiveIntensity: 0.35,
      opacity,
      transparent: true,
      depthWrite: false,
      roughness: 0.25,
      side: DoubleSide,
      forceSinglePass: true,
    });
    groups[pose].add(new Mesh(geometry, material), ...(isGhost ? [] : principalAxes(semiAxes, color, size)));
  });
  return groups;
}

function principalAxes(semiAxes: Vector3[], color: string, size: number): Object3D[] {
  return semiAxes.flatMap((axis, k) => {
    const next = semiAxes[(k + 1) % 3];
    const ring = Array.from({ length: 65 }, (_, i) =>
      axis
        .clone()
        .multiplyScalar(Math.cos((i * Math.PI) / 32))
        .addScaledVector(next, Math.sin((i * Math.PI) / 32)),
    );
    return [
      rod(axis.clone().negate(), axis, 0.0018 * size, new MeshBasicMaterial({ color })),
      new Line(new BufferGeometry().setFromPoints(ring), new LineBasicMaterial({ color })),
    ];
  });
}

/** A double arrow along the motion that is hardest to make; with a ring around it where that motion is a turn. */
function weakestArrow({ weakestMotion, level }: PoseAnalysis, size: number): Group {
  const [linear, angular] = [0, 3].map((at) => new Vector3().fromArray(weakestMotion, at));
  const isTurn = angular.length() > linear.length();
  const end = (isTurn ? angular : linear).setLength(0.2 * size);
  const material = new MeshBasicMaterial({ color: LEVEL_COLOURS[level] });
  const group = new Group().add(
    ...[end, end.clone().negate()].map((tip) => arrow(new Vector3(), tip, 0.0042 * size, material)),
  );
  if (!isTurn) return group;
  const ring = new Mesh(new TorusGeometry(0.035 * size, 0.0035 * size, 8, 32, 1.6 * Math.PI), material);
  ring.position.copy(end).multiplyScalar(0.68);
  ring.quaternion.setFromUnitVectors(new Vector3(0, 0, 1), end.clone().normalize());
  return group.add(ring);
}
