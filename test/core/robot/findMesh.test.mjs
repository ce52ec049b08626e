import { expect, test } from 'vitest';
import { findMesh } from '../../../src/core/robot/findMesh';
import { MemoryFiles } from '../../support/check.mjs';

const manifest = (name) => `<package><!-- <name>old</name> --><name>${name}</name></package>`;
const files = new MemoryFiles({
  'src/checkout/package.xml': manifest('arm'),
  'src/checkout/meshes/a.stl': '.',
  'src/checkout/urdf/b.stl': '.',
  'other/tools/package.xml': manifest('gripper'),
  'other/tools/c.stl': '.',
  'far/share/camera/d.stl': '.',
});
const find = (filename) => findMesh(files, '/w/src/checkout/urdf/arm.urdf', filename, ['/w/far/share']);

test.each([
  ['package://arm/meshes/a.stl', 'src/checkout/meshes/a.stl'],
  ['package://gripper/c.stl', 'other/tools/c.stl'],
  ['package://camera/d.stl', 'far/share/camera/d.stl'],
  ['b.stl', 'src/checkout/urdf/b.stl'],
  ['..\\meshes\\a.stl', 'src/checkout/meshes/a.stl'],
  ['file:///w/other/tools/c.stl', 'other/tools/c.stl'],
  ['/home/someone/ws/arm/meshes/a.stl', 'src/checkout/meshes/a.stl'],
])('%s is %s', async (filename, path) => expect(await find(filename)).toBe(`/w/${path}`));

test.each([
  ['package://nope/x.stl', /package nope was not found/],
  ['package://arm/x.stl', /no such file/],
  ['https://example.invalid/a.stl', /nothing is fetched/],
])('%s is refused', (filename, message) => expect(find(filename)).rejects.toThrow(message));
