import {
  BufferGeometry,
  Color,
  DirectionalLight,
  Float32BufferAttribute,
  HemisphereLight,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  ShadowMaterial,
  Vector3,
  type Object3D,
} from 'three';
import type { Theme } from '../ui/canvas';
import { arrow } from './parts';

/** Lights, and a floor at `centre` whose grid fades out at `radius`. */
export function surroundings(centre: Vector3, radius: number, theme: Theme): Object3D[] {
  const sky = new HemisphereLight('#ffffff', '#6a7180', 1.9);
  sky.position.set(0, 0, 1);
  const key = new DirectionalLight('#ffffff', 1.9);
  key.position.copy(centre).add(new Vector3(0.9, -0.7, 2).multiplyScalar(radius));
  key.target.position.copy(centre);
  key.castShadow = true;
  key.shadow.radius = 4;
  Object.assign(key.shadow.camera, {
    left: -radius,
    right: radius,
    top: radius,
    bottom: -radius,
    near: radius / 10,
    far: 4 * radius,
  });
  const fill = new DirectionalLight('#ffffff', 0.6);
  fill.position.set(1, -1, 0.2);
  const rim = new DirectionalLight('#dfe9ff', 0.7);
  rim.position.set(-1, 0.6, 0.3);

  const shadow = new Mesh(
    new PlaneGeometry(2 * radius, 2 * radius),
    new ShadowMaterial({ opacity: theme.isDark ? 0.35 : 0.13, depthWrite: false }),
  );
  shadow.receiveShadow = true;
  const floor = [shadow, grid(radius, theme)];
  for (const part of floor) part.position.copy(centre);
  return [sky, key, key.target, fill, rim, ...floor];
}

function grid(radius: number, { foreground }: Theme): LineSegments {
  const decade = 10 ** Math.floor(Math.log10(radius / 5));
  const spacing = decade * ([5, 2].find((step) => step * decade <= radius / 5) ?? 1);
  const count = Math.ceil(radius / spacing);
  const [positions, colours]: number[][] = [[], []];
  const { r, g, b } = new Color(foreground);
  const add = (x: number, y: number): void => {
    positions.push(x * spacing, y * spacing, 0);
    colours.push(r, g, b, 0.24 * Math.max(0, 1 - (Math.hypot(x, y) / count) ** 2));
  };
  for (let i = -count; i < count; i++) {
    for (let j = -count; j < count; j++)
      [
        [i, j],
        [i + 1, j],
        [i, j],
        [i, j + 1],
      ].forEach(([x, y]) => add(x, y));
  }
  const geometry = new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(positions, 3))
    .setAttribute('color', new Float32BufferAttribute(colours, 4));
  return new LineSegments(
    geometry,
    new LineBasicMaterial({ vertexColors: true, transparent: true, depthWrite: false }),
  );
}

/** The base link's X and Y axes, in RViz's red and green. */
export function baseAxes(size: number): Object3D[] {
  return ['#d0504a', '#4a9f5a'].map((color, axis) =>
    arrow(new Vector3(), new Vector3().setComponent(axis, 0.3 * size), 0.0022 * size, new MeshBasicMaterial({ color })),
  );
}
