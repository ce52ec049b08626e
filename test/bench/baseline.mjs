import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { root } from '../../scripts/project.mjs';
import { modelFor, OUT, ROBOTS } from './support.mjs';

const program = path.join(OUT, 'kdl_baseline');
let isBuilt;

/** A function that gives the C++ baseline's microseconds a pose; undefined where KDL is not installed. */
export async function baselineFor(joints) {
  if (isBuilt === undefined) {
    const flags =
      '-O3 -march=native -DEIGEN_MAX_ALIGN_BYTES=16 -DNDEBUG -I/usr/include/eigen3 -lkdl_parser -lorocos-kdl';
    const source = path.join(root, 'test/bench/kdl_baseline.cpp');
    isBuilt = spawnSync('g++', [source, ...flags.split(' '), '-o', program]).status === 0;
    if (!isBuilt) console.error('KDL is not installed (see kdl_baseline.cpp), so only ml-matrix is compared.');
  }
  const { base, tip } = (await modelFor(joints)).chain;
  return isBuilt ? () => JSON.parse(spawnSync(program, [ROBOTS[joints], base, tip]).stdout) : undefined;
}
