import fc from 'fast-check';
import { dump } from 'js-yaml';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { LogReader } from '../../src/core/check/monitor/logReader';
import { logSource } from '../../src/live/logFile';
import { closeTo } from '../support/check.mjs';
import { csv, UR_JOINTS, urPose } from '../support/fixtures.mjs';
import { folderWith, remove } from '../support/folders.mjs';
import { MODEL, monitorOn } from './support.mjs';

const POSES = Array.from({ length: 30 }, (_, i) => urPose(1 + i / 64));
const HEADER = csv([['time', ...UR_JOINTS]]);
const rows = (...wrists) => csv(wrists.map((wrist, i) => [i, ...urPose(wrist)]));
const lines = (write) => POSES.map((q, i) => `${write(q, i)}\n`).join('');
const state = (q, i) => ({ header: { stamp: { sec: 100 + i, nanosec: 0 } }, name: UR_JOINTS, position: q });

test.each([
  ['a table with a header', HEADER + lines((q, i) => [i, ...q])],
  ['degrees and CRLF', `# unit: deg\r\n${lines((q) => `${q.map((value) => (value * 180) / Math.PI).join(';')}\r`)}`],
  ['CR line ends', (HEADER + lines((q, i) => [i, ...q])).replaceAll('\n', '\r')],
  ['JSON Lines with CRLF', lines((q, i) => `${JSON.stringify(state(q, i))}\r`)],
  ['bare columns', lines((q) => q.join(' '))],
  ['bare columns after a time', lines((q, i) => [0.5 * i, ...q].join('\t'))],
  ['JSON Lines', lines((q, i) => JSON.stringify(state(q, i)))],
  ['a list on each line', lines((q) => `[${q.join(', ')}]`)],
  ['ros2 topic echo', lines((q, i) => `${dump(state(q, i))}---`)],
  [
    'ros2 topic echo --csv',
    lines((q, i) =>
      [100 + i, 0, '', ...UR_JOINTS.toReversed(), ...q.toReversed(), ...q.map(() => 0), ...q.map(() => 'nan')].join(),
    ),
  ],
  ['a YAML list', `points:\n${lines((q) => `  - positions: [${q.join(', ')}]`)}`],
])('%s gives each pose once, however the text is cut', async (_, text) => {
  const readInPieces = async (sizes) => {
    const reader = new LogReader('/w/a.log', MODEL, {});
    const [poses, faults] = [[], []];
    for (let at = 0, piece = 0; at < text.length;) {
      const batch = await reader.read(text.slice(at, (at += sizes[piece++ % sizes.length])));
      poses.push(...batch.samples.map(({ q }) => q));
      faults.push(...batch.faults);
    }
    expect([poses, faults]).toEqual([closeTo(POSES), []]);
  };
  await readInPieces([1]);
  await fc.assert(fc.asyncProperty(fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1 }), readInPieces), {
    numRuns: 6,
  });
});

test('a row of history is not given out when later rows make it readable', async () => {
  const reader = new LogReader('/w/a.log', MODEL, {});
  await reader.read(csv([[0, ...POSES[0]]]));
  reader.endHistory();
  expect((await reader.read(csv([[1, ...POSES[1]]]))).samples).toEqual([{ time: 1, q: POSES[1] }]);
});

function follow(text) {
  const folder = folderWith({ 'a.log': text });
  onTestFinished(() => remove(folder));
  const file = path.join(folder, 'a.log');
  return {
    file,
    append: (more) => fs.appendFileSync(file, more),
    ...monitorOn(logSource(file, MODEL, {}), { staleAfter: 0.3 }),
  };
}

test.each([2, 20_000])('%i old rows are no samples, and a half-written line waits', async (count) => {
  const { append, changes, reaches } = follow(`${HEADER}${rows(0).repeat(count)}9,0.4,-1.2,1.5,-1.1,0.0`);
  await reaches({ state: 'stale', samples: 0 });
  append('15,0.25\n10,0.4,-1.2,1.5,-1.1,0');
  await reaches({ samples: 1, skipped: 0 });
  expect(changes).toMatchObject([{ level: 'near', time: 9, q: urPose(0.015) }]);
});

test('bad lines are counted once, and the rest is read', async () => {
  const { append, reaches } = follow(HEADER + rows(1, 1));
  await reaches({ state: 'stale' });
  append(`${rows(1)}1,2,3\n${rows(1)}3,0.4,-1.2,oops,-1.1,1,0.25\n`);
  await reaches({ samples: 2, skipped: 2 });
  append(rows(1));
  await reaches({ samples: 3, skipped: 2 });
});

test('it starts again when the file is truncated, rewritten longer, or replaced', async () => {
  const { file, append, changes, reaches } = follow(HEADER + rows(1, 1));
  await reaches({ state: 'stale' });
  fs.truncateSync(file);
  append(HEADER + rows(0.9));
  await reaches({ samples: 1 });
  fs.writeFileSync(file, csv([UR_JOINTS.toReversed(), ...[1, 0.015, 1].map((wrist) => urPose(wrist).reverse())]));
  await reaches({ samples: 4, skipped: 0 });
  expect(changes[0].q).toEqual(urPose(0.015));
  fs.rmSync(file);
  await reaches({ state: 'reconnecting', remark: 'a.log does not exist.' });
  append(HEADER + rows(1));
  await reaches({ samples: 5 });
});

test('columns that do not fit the robot are listed', async () => {
  const { reaches } = follow('left_hip,left_knee\n0.1,0.2\n');
  await reaches({ state: 'stale', remark: expect.stringContaining('"left_hip" and "left_knee"') });
});
