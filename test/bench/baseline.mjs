import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { root } from '../../scripts/project.mjs';
import { modelFor, OUT, ROBOTS } from './support.mjs';

const FLAGS = '-O3 -march=native -DEIGEN_MAX_ALIGN_BYTES=16 -DNDEBUG -I/usr/include/eigen3 -lkdl_parser -lorocos-kdl';
const built = new Map();

/** A function that runs one of the C++ baselines and gives its JSON; undefined where KDL is not installed. */
function runner(name, args) {
  const program = path.join(OUT, name);
  if (!built.has(name)) {
    const source = path.join(root, `test/bench/${name}.cpp`);
    built.set(name, spawnSync('g++', [source, ...FLAGS.split(' '), '-o', program]).status === 0);
    if (!built.get(name)) console.error(`KDL is not installed (see ${name}.cpp), so it is not compared.`);
  }
  return built.get(name) ? () => JSON.parse(spawnSync(program, args).stdout) : undefined;
}

/** Gives the microseconds a pose of KDL's Jacobian and Eigen's eigenvalues. */
export async function baselineFor(joints) {
  const { base, tip } = (await modelFor(joints)).chain;
  return runner('kdl_baseline', [ROBOTS[joints], base, tip]);
}

/** Gives the CPU seconds in which KDL solves a file of tool poses, as `kdl`. */
export function ikBaseline(robot, { base, tip }, file, start) {
  const run = runner('kdl_ik_baseline', [robot, base, tip, file, ...start.map(String)]);
  return run && (() => ({ kdl: run().seconds }));
}
