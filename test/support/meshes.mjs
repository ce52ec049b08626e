// One square, a metre wide, in each mesh format. It lies flat only if it is oriented as RViz does.
const CORNERS = [
  [-0.5, -0.5],
  [0.5, -0.5],
  [0.5, 0.5],
  [-0.5, 0.5],
];
const FLAT = [0, 1, 2, 0, 2, 3].map((corner) => [...CORNERS[corner], 0]);

export const STL = `solid s\n${[0, 3]
  .map(
    (at) =>
      `facet normal 0 0 1\nouter loop\n${FLAT.slice(at, at + 3)
        .map((v) => `vertex ${v.join(' ')}\n`)
        .join('')}endloop\nendfacet\n`,
  )
  .join('')}endsolid s\n`;

export const OBJ = `mtllib slab.mtl\nusemtl paint\n${FLAT.map((v) => `v ${v.join(' ')}\n`).join('')}f 1 2 3\nf 4 5 6\n`;
export const MTL = 'newmtl paint\nKd 0 0.8 0.3\n';

/** In millimetres, with an up axis that RViz ignores. */
export const DAE = `<COLLADA version="1.4.1"><asset><unit meter="0.001"/><up_axis>Z_UP</up_axis></asset>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert><diffuse><color>0.9 0.1 0.9 1</color></diffuse></lambert></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh><source id="p"><float_array id="a" count="18">${FLAT.flat()
  .map((v) => 1000 * v)
  .join(' ')}</float_array>
<technique_common><accessor source="#a" count="6" stride="3"/></technique_common></source><vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles material="s" count="2"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2 3 4 5</p></triangles></mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="scene"><node><instance_geometry url="#g"><bind_material><technique_common><instance_material symbol="s" target="#m"/></technique_common></bind_material></instance_geometry></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene></COLLADA>`;

/** With Y up, and its vertices in a file of their own. */
export const GLTF_BUFFER = Buffer.from(Float32Array.from(FLAT.flatMap(([x, y, z]) => [x, z, -y])).buffer);
export const GLTF = JSON.stringify({
  asset: { version: '2.0' },
  scenes: [{ nodes: [0] }],
  nodes: [{ mesh: 0 }],
  meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
  materials: [{ pbrMetallicRoughness: { baseColorFactor: [0.9, 0.9, 0, 1] } }],
  accessors: [{ bufferView: 0, componentType: 5126, count: 6, type: 'VEC3', min: [-0.5, 0, -0.5], max: [0.5, 0, 0.5] }],
  bufferViews: [{ buffer: 0, byteLength: 72 }],
  buffers: [{ uri: 'slab.bin', byteLength: 72 }],
});
