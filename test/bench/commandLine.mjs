import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { CLI } from '../support/cli.mjs';
import { UR, UR_CSV } from '../support/fixtures.mjs';
import { folderWith, remove } from '../support/folders.mjs';
import { OVERSIZED } from '../support/oversized.mjs';
import { baselineFor } from './baseline.mjs';
import { figure, median, repeat, report } from './support.mjs';
import { WRITERS } from './trajectories.mjs';

const PRELOAD = ['--max-old-space-size=512', '--require', fileURLToPath(new URL('usage.cjs', import.meta.url))];

/** The medians of whole runs of `check` on the first file, which must end as `expected` says. */
export function measure(files, expected, { rounds = 3, beside = () => ({}), args } = {}) {
  const cwd = folderWith({ 'robot.urdf': UR, ...files });
  const name = Object.keys(files).find((file) => file.startsWith('path.'));
  try {
    const runs = repeat(rounds, () => {
      const started = performance.now();
      const options = { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe', 'pipe'], maxBuffer: 1e8 };
      const check = [CLI, 'check', ...(args ?? [name, '--robot', 'robot.urdf'])];
      const { output } = spawnSync(process.execPath, [...PRELOAD, ...check], options);
      const seconds = (performance.now() - started) / 1000;
      if (!expected.test(output[1] + output[2]))
        throw new Error(`Not ${expected}: ${(output[2] + output[1]).slice(0, 500)}`);
      const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
      return { seconds, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024, ...beside() };
    });
    return Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]));
  } finally {
    remove(cwd);
  }
}

const smooth = (syntax, count, options) =>
  measure(
    { [`path.${syntax}`]: WRITERS[syntax](count) },
    new RegExp(`${count.toLocaleString('en')} waypoints`),
    options,
  );

export async function million() {
  const { cpu, megabytes, gram } = smooth('csv', 1e6, { rounds: 5, beside: await baselineFor(6) });
  const work = '`check`, 1,000,000 CSV rows';
  if (gram)
    report(`${work}: ${figure(cpu)} s of CPU against ${figure(gram)} for \`gram\``, cpu / gram, '× the time', {
      atMost: 1,
    });
  else report(`${work}: CPU time`, cpu, ' s');
  report(`${work}: peak memory`, megabytes, ' MB', { atMost: 400 });
}

export function scaling() {
  for (const [syntax, count] of Object.entries({ csv: 1e5, json: 5e4, jsonl: 5e4, yaml: 1e4 })) {
    const [small, large] = [count, 10 * count].map((size) => smooth(syntax, size));
    const work = `${syntax.toUpperCase()}, ${count.toLocaleString('en')} waypoints and ten times as many`;
    report(`${work}: CPU time`, large.cpu / small.cpu, '×', { atMost: 12 });
    report(`${work}: memory`, large.megabytes / small.megabytes, '×', { atMost: 12 });
    if (syntax === 'yaml') report('a 10,000-point JointTrajectory YAML', small.seconds, ' s', { atMost: 1.5 });
  }
}

export function folders() {
  const numbered = (count, entryFor) => Object.fromEntries(Array.from({ length: count }, (_, i) => entryFor(i)));
  for (const robots of [1, 200]) {
    const others = numbered(robots - 1, (i) => [`robots/r${i}.urdf`, UR.replaceAll('_joint', `_${i}_axis`)]);
    const [small, large] = [1000, 10_000].map((count) =>
      measure(
        { ...others, ...numbered(count, (i) => [`runs/${i}.csv`, UR_CSV]) },
        new RegExp(`in ${count.toLocaleString('en')} files`),
        { args: ['runs'] },
      ),
    );
    const work = `a folder of 1,000 small files (${figure(small.cpu)} s) and ten times as many`;
    report(`${work}, ${robots === 1 ? 'one robot' : `${robots} robots`}: CPU time`, large.cpu / small.cpu, '×', {
      atMost: 12,
    });
  }
}

export function limits() {
  const refusals = Object.entries(OVERSIZED).map(([name, [make, expected]]) => ({
    name,
    ...measure(make(), expected, { rounds: 1 }),
  }));
  const [slowest] = refusals.sort((a, b) => b.seconds - a.seconds);
  report(`the slowest of ${refusals.length} refusals (${slowest.name})`, slowest.seconds, ' s', { atMost: 2 });
  for (const [syntax, count] of Object.entries({ csv: 5e6, json: 9e5, yaml: 2.6e5 })) {
    const { seconds, megabytes } = smooth(syntax, count, { rounds: 1 });
    report(
      `${syntax.toUpperCase()} just under its limit, with a 512 MB heap: ${figure(megabytes)} MB in all`,
      seconds,
      ' s',
    );
  }
}
