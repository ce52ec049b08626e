import { Vector3 } from 'three';
import { ConvexHull } from 'three/examples/jsm/math/ConvexHull.js';
import { decompose } from '../../src/core/analysis';

/** Directions are binned on a cube, with this many bins along each edge. */
const BINS = 64;
/** A spread below this share of the largest is rounding, and no dimension of the cloud. */
const FLATNESS = 3e-3;

export interface Hull {
  /** 3 for a solid, 2 for a planar arm's workspace, and less for a line or a point. */
  dimension: number;
  /** The volume, or the area where the dimension is 2. */
  size: number;
  /** Three corners for each face. */
  triangles: Vector3[];
  /** Two ends for each edge: those of the faces, or the outline of a flat hull. */
  edges: Vector3[];
}

/**
 * The convex hull of a cloud. Only the outermost sample in each of 24,576 directions is considered, which keeps it
 * quick for millions of points. `exact` gives a sample's position in float64.
 */
export function hullOf(positions: Float32Array, exact: (sample: number) => ArrayLike<number>): Hull {
  const count = positions.length / 3;
  const some = Array.from({ length: Math.min(count, 2000) }, (_, i) => new Vector3().fromArray(positions, 3 * i));
  const centre = some.reduce((sum, point) => sum.add(point), new Vector3()).divideScalar(some.length);
  const { values, right } = decompose([...some.map((point) => point.sub(centre).toArray()), [0, 0, 0], [0, 0, 0]]);
  const dimension = values.filter((spread) => spread > FLATNESS * values[0] && spread > 1e-5).length;
  const normal = new Vector3().fromArray(right[2]);
  if (dimension < 2) return { dimension, size: 0, triangles: [], edges: [] };

  // Directions are taken in the cloud's own proportions, so that a long rail does not crowd them together.
  const axes = right.map((axis, k) => axis.map((part) => (k < dimension ? part / values[k] : 0)));
  const points = outermost(positions, centre, axes, dimension === 2 ? 16 * BINS : BINS).map((sample) =>
    new Vector3().fromArray(exact(sample)),
  );
  if (dimension === 3) {
    const triangles = facesOf(points);
    return { dimension, size: volumeOf(triangles, centre), triangles, edges: edgesOf(triangles, () => true) };
  }
  // A flat hull is the waist of a double cone, whose volume is two thirds of that area times a cone's height.
  const flatten = (point: Vector3): Vector3 => point.clone().sub(centre).projectOnPlane(normal).add(centre);
  const tips = [centre.clone().add(normal), centre.clone().sub(normal)];
  const cone = facesOf([...points.map(flatten), ...tips]);
  return {
    dimension,
    size: 1.5 * volumeOf(cone, centre),
    triangles: cone.map(flatten),
    edges: edgesOf(cone, (corner) => !tips.includes(corner)),
  };
}

function outermost(positions: Float32Array, centre: Vector3, [a, b, c]: number[][], bins: number): number[] {
  const best = new Map<number, number>();
  const distances = new Float32Array(6 * bins * bins);
  const bin = (ratio: number): number => Math.min(bins - 1, Math.floor(((ratio + 1) / 2) * bins));
  for (let sample = 0; 3 * sample < positions.length; sample++) {
    const dx = positions[3 * sample] - centre.x;
    const dy = positions[3 * sample + 1] - centre.y;
    const dz = positions[3 * sample + 2] - centre.z;
    const x = a[0] * dx + a[1] * dy + a[2] * dz;
    const y = b[0] * dx + b[1] * dy + b[2] * dz;
    const z = c[0] * dx + c[1] * dy + c[2] * dz;
    const most = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
    const face = most === x ? 0 : most === -x ? 1 : most === y ? 2 : most === -y ? 3 : most === z ? 4 : 5;
    const index = (face * bins + bin((face < 2 ? y : x) / most)) * bins + bin((face < 4 ? z : y) / most);
    const distance = x * x + y * y + z * z;
    if (distance > distances[index]) {
      distances[index] = distance;
      best.set(index, sample);
    }
  }
  return [...best.values()];
}

function facesOf(points: Vector3[]): Vector3[] {
  return new ConvexHull()
    .setFromPoints(points)
    .faces.flatMap((face) => [0, 1, 2].map((corner) => face.getEdge(corner).head().point));
}

function edgesOf(triangles: Vector3[], accepts: (corner: Vector3) => boolean): Vector3[] {
  const sides = triangles.map((corner, at) => [corner, triangles[at % 3 === 2 ? at - 2 : at + 1]]);
  return sides.filter((ends) => ends.every(accepts)).flat();
}

function volumeOf(triangles: Vector3[], inside: Vector3): number {
  let volume = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = triangles.slice(at, at + 3).map((corner) => corner.clone().sub(inside));
    volume += a.dot(b.cross(c)) / 6;
  }
  return volume;
}
