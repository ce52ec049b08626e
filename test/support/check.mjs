import { expect } from 'vitest';
import { decodePieces } from '../../src/core/base/text/decode';
import { lineStartsOf } from '../../src/core/base/text/lines';
import { Lens } from '../../src/core/check/lens';
import { buildModel } from '../../src/core/kinematics/model';
import { buildChain } from '../../src/core/robot/chain';
import { chooseChain } from '../../src/core/robot/chooseChain';
import { isIndexed } from '../../src/core/robot/robotFiles';
import { parseUrdf } from '../../src/core/robot/urdf/urdf';
import { UR } from './fixtures.mjs';

/** A workspace at /w whose files are the entries of an object. */
export class MemoryFiles {
  reads = [];

  constructor(contents, pieceLength = 50_000) {
    this.contents = contents;
    this.pieceLength = pieceLength;
  }

  get paths() {
    return Object.keys(this.contents).map((name) => `/w/${name}`);
  }

  async stamp(path) {
    return this.contents[path.slice(3)]?.toString();
  }

  read(path) {
    this.reads.push(path);
    const bytes = Buffer.from(this.contents[path.slice(3)]);
    const size = this.pieceLength;
    return decodePieces(
      Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size)),
    );
  }

  async size(path) {
    return this.contents[path.slice(3)].length;
  }

  async bytes(path, offset, length) {
    return Buffer.from(this.contents[path.slice(3)]).subarray(offset, offset + length);
  }

  environment(name) {
    return new Map([['CELL', 'seven']]).get(name);
  }

  async list(folder) {
    const inside = this.paths
      .filter((path) => path.startsWith(`${folder}/`))
      .map((path) => path.slice(folder.length + 1).split('/'));
    return [...new Map(inside.map(([name, more]) => [name, { name, isFolder: more !== undefined }])).values()];
  }

  async workspaceFiles() {
    return this.paths.filter(isIndexed);
  }
}

/** Checks a text as the file `name`, beside the UR-type arm unless `files` says otherwise. */
export function check(text, { name = 'path.csv', files = { 'ur.urdf': UR }, pieceLength, ...request } = {}) {
  const lens = new Lens(new MemoryFiles({ ...files, [name]: text }, pieceLength));
  return lens.check({ path: `/w/${name}`, isExplicit: true, ...request });
}

export async function checked(text, options) {
  const result = await check(text, options);
  expect(result.reason?.message ?? result.status).toBe('checked');
  return result;
}

export async function refusal(text, options) {
  const result = await check(text, options);
  expect(result.status).toBe('refused');
  return result.reason;
}

export function posesOf({ trajectory: { q, count, jointCount } }) {
  return Array.from({ length: count }, (_, i) => [...q.subarray(i * jointCount, (i + 1) * jointCount)]);
}

export const closeTo = (value, digits = 9) =>
  Array.isArray(value) ? value.map((item) => closeTo(item, digits)) : expect.closeTo(value, digits);

/** Checks a fixture in which each expected warning or error is marked as «code|underlined text». */
export async function expectMarked(fixture, options) {
  const text = fixture.replace(/«[\w-]+\||»/g, '');
  const result = await checked(text, options);
  expect(marked(text, result.findings)).toBe(fixture);
  return result;
}

export function marked(text, findings) {
  const lines = lineStartsOf(text);
  const insertions = findings
    .filter(({ severity }) => severity !== 'info')
    .flatMap(({ code, range }) => [
      [lines[range.line - 1] + range.column - 1, `«${code}|`],
      [lines[range.endLine - 1] + range.endColumn - 1, '»'],
    ]);
  return insertions
    .sort((a, b) => a[0] - b[0])
    .reduceRight((result, [at, mark]) => result.slice(0, at) + mark + result.slice(at), text);
}

export function modelOf(text, options = {}) {
  const { robot } = parseUrdf(text);
  return buildModel(buildChain(robot, chooseChain(robot, options), options.toolOffset), options);
}
