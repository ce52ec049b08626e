import { LoadingManager, Mesh, MeshStandardMaterial, type Material, type Object3D } from 'three';
import { ColladaLoader } from 'three/examples/jsm/loaders/ColladaLoader.js';
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js';
import { MTLLoader } from 'three/examples/jsm/loaders/MTLLoader.js';
import { OBJLoader } from 'three/examples/jsm/loaders/OBJLoader.js';
import { STLLoader } from 'three/examples/jsm/loaders/STLLoader.js';
import { toCreasedNormals } from 'three/examples/jsm/utils/BufferGeometryUtils.js';
import { nameOf } from '../../src/core/workspace';
import type { MeshFiles } from '../../src/protocol';

export interface LoadedMesh {
  object: Object3D;
  /** False where the file has no colours, so that the URDF's material applies. */
  hasOwnColours: boolean;
}

/** A white pixel. It stands in for any file that the host did not send, so that no loader reaches for the network. */
const BLANK = 'data:image/gif;base64,R0lGODlhAQABAIAAAP///wAAACwAAAAAAQABAAACAkQBADs=';

/** Parses a mesh, and turns it as RViz does. `onTexture` is called when its textures have arrived. */
export async function loadMesh(
  filename: string,
  { bytes, resources }: MeshFiles,
  onTexture: () => void,
): Promise<LoadedMesh> {
  const keyOf = (name: string): string => nameOf(name.replaceAll('\\', '/'));
  const urls = new Map(resources.map(([name, data]) => [keyOf(name), URL.createObjectURL(new Blob([data.slice()]))]));
  const manager = new LoadingManager(onTexture).setURLModifier((url) =>
    /^(?:data|blob):/.test(url) ? url : (urls.get(keyOf(url)) ?? BLANK),
  );
  setTimeout(() => urls.forEach((url) => URL.revokeObjectURL(url)), 60_000);
  const text = (data: Uint8Array): string => new TextDecoder().decode(data);

  switch (filename.slice(filename.lastIndexOf('.') + 1).toLowerCase()) {
    case 'stl':
      return { object: new Mesh(stlGeometry(bytes)), hasOwnColours: false };
    case 'obj': {
      const library = resources
        .filter(([name]) => /\.mtl$/i.test(name))
        .map(([, data]) => text(data))
        .join('\n');
      const loader = new OBJLoader(manager);
      if (library) loader.setMaterials(new MTLLoader(manager).parse(library, ''));
      // Exporters write a plain grey material for meshes that have none.
      const hasOwnColours =
        /^\s*map_Kd/m.test(library) ||
        [...library.matchAll(/^\s*Kd\s+(\S+)\s+(\S+)\s+(\S+)/gm)].some(([, r, g, b], i) => i > 0 || r !== g || g !== b);
      return { object: tidied(loader.parse(text(bytes))), hasOwnColours };
    }
    case 'dae': {
      // RViz honours a COLLADA file's unit and ignores its up axis.
      const source = text(bytes).replace(/<up_axis>[^<]*<\/up_axis>/, '');
      const scene = new ColladaLoader(manager).parse(source, '')?.scene;
      if (!scene) throw new Error('It is no COLLADA file.');
      return { object: tidied(scene), hasOwnColours: source.includes('<instance_material') };
    }
    default: {
      const { scene, parser } = await new GLTFLoader(manager).parseAsync(bytes.slice().buffer, '');
      // glTF has Y up, and current RViz turns that to Z.
      scene.rotation.x = Math.PI / 2;
      return { object: tidied(scene), hasOwnColours: 'materials' in (parser.json as object) };
    }
  }
}

function stlGeometry(bytes: Uint8Array): Mesh['geometry'] {
  // A damaged header would have the loader allocate for billions of triangles.
  const isText = /solid[^]*facet/.test(new TextDecoder().decode(bytes.subarray(0, 1000)));
  if (
    !isText &&
    (bytes.length < 84 || 84 + 50 * new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true) > bytes.length)
  ) {
    throw new Error('It is cut short.');
  }
  const geometry = new STLLoader().parse(bytes.slice().buffer);
  // The file's own normals are flat, and often zero. Smoothing welds by the centimetre, so it works in millimetres.
  if (geometry.getAttribute('position').count < 300_000)
    return toCreasedNormals(geometry.scale(1000, 1000, 1000), 0.5).scale(0.001, 0.001, 0.001);
  geometry.computeVertexNormals();
  return geometry;
}

/** Drops the lights, cameras and edge lines that exporters leave in, and lights every surface the same way. */
function tidied(root: Object3D): Object3D {
  const strays: Object3D[] = [];
  root.traverse((part) => {
    if ('isLight' in part || 'isCamera' in part || 'isLine' in part || 'isPoints' in part) strays.push(part);
    if (!(part instanceof Mesh)) return;
    const mesh = part as Mesh;
    if (!mesh.geometry.hasAttribute('normal')) mesh.geometry.computeVertexNormals();
    const restyle = (material: Material): Material => {
      const { color, map = null, vertexColors } = material as MeshStandardMaterial;
      return new MeshStandardMaterial({ color, map, vertexColors, roughness: 0.55, metalness: 0.1 });
    };
    mesh.material = Array.isArray(mesh.material) ? mesh.material.map(restyle) : restyle(mesh.material);
  });
  for (const stray of strays) stray.removeFromParent();
  return root;
}
