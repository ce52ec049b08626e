import * as vscode from 'vscode';
import { Refusal } from '../../core/results';
import { folderOf, nameOf, resolvePath } from '../../core/workspace';
import type { MeshFiles } from '../../protocol';
import { toUri } from '../places';
import { readWhole } from '../workspaceFiles';

const LARGEST_FILE_MB = 100;
const MAX_RESOURCES = 32;

const GLTF_URI = /"uri"\s*:\s*"(?!data:)([^"]{1,500})"/g;
/** How each format names the other files that it needs. */
const REFERENCES: Record<string, RegExp | undefined> = {
  obj: /^mtllib[ \t]+(.*\S)/gm,
  mtl: /^[ \t]*map_Kd[ \t]+(?:-\w+(?:[ \t]+[-\d.]+)+[ \t]+)*(.*\S)/gm,
  dae: /<init_from>\s*([^<]{1,500}?)\s*</g,
  gltf: GLTF_URI,
  glb: GLTF_URI,
};

/** Reads a mesh with its materials, textures and buffers. Only files of those kinds are ever handed to the panel. */
export async function readMeshFiles(path: string): Promise<MeshFiles> {
  if (!/\.(?:stl|dae|obj|gltf|glb)$/i.test(path))
    throw new Refusal('unreadable-file', 'it is not STL, DAE, OBJ or glTF');
  const bytes = await readBounded(path);
  const resources: MeshFiles['resources'] = [];
  const wanted = new Set(referencesIn(path, bytes));
  for (const name of wanted) {
    if (resources.length === MAX_RESOURCES) break;
    const plain = name
      .replace(/^file:\/\//, '')
      .replaceAll('%20', ' ')
      .replaceAll('\\', '/');
    const read = (relative: string): Promise<Uint8Array> => readBounded(resolvePath(folderOf(path), relative));
    // A missing texture leaves a mesh plain, which is better than no mesh.
    const resource = await read(plain)
      .catch(() => read(nameOf(plain)))
      .catch(() => undefined);
    if (!resource) continue;
    resources.push([name, resource]);
    for (const further of referencesIn(name, resource)) wanted.add(further);
  }
  return { bytes, resources };
}

function referencesIn(name: string, bytes: Uint8Array): string[] {
  const pattern = REFERENCES[name.slice(name.lastIndexOf('.') + 1).toLowerCase()];
  // References come first in all of these formats but glTF, whose JSON is small unless its buffers are embedded.
  const matches = pattern ? [...new TextDecoder().decode(bytes.subarray(0, 4e6)).matchAll(pattern)] : [];
  return matches
    .map((match) => match[1])
    .filter((file) => /\.(?:mtl|bin|png|jpe?g|bmp|webp|tga)$/i.test(file))
    .slice(0, MAX_RESOURCES);
}

async function readBounded(path: string): Promise<Uint8Array> {
  const { size } = await vscode.workspace.fs.stat(toUri(path));
  if (size > LARGEST_FILE_MB * 1e6) throw new Refusal('too-large', `it is larger than ${LARGEST_FILE_MB} MB`);
  // A copy: a Node buffer is a view into a shared pool, and the whole pool would be sent.
  return new Uint8Array(await readWhole(path));
}
