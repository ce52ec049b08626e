import { UR_JOINTS } from '../support/fixtures.mjs';

/** A smooth path of the UR-type arm at 500 Hz, which comes near the wrist singularity every half minute. */
export function smoothPose(index) {
  const time = index / 500;
  const wave = (rate) => Math.sin(rate * time);
  return [
    wave(0.3),
    -1.2 + 0.3 * wave(0.41),
    1.5 + 0.4 * wave(0.23),
    -1.1 + 0.5 * wave(0.37),
    0.72 + 0.7 * wave(0.2),
    2 * wave(0.17),
  ];
}

const values = (index) => smoothPose(index).map((value) => value.toFixed(6));
const seconds = (index) => (index / 500).toFixed(3);
const rows = (count, row, separator = '') => Array.from({ length: count }, (_, index) => row(index)).join(separator);
const list = (key, items) => `  ${key}:\n${items.map((item) => `  - ${item}\n`).join('')}`;

/** The path in each syntax, for any number of waypoints. */
export const WRITERS = {
  csv: (count) => `time,${UR_JOINTS}\n${rows(count, (i) => `${seconds(i)},${values(i)}\n`)}`,
  json: (count) =>
    `{"joint_names": ${JSON.stringify(UR_JOINTS)}, "points": [\n${rows(count, (i) => `{"positions": [${values(i)}], "time_from_start": ${seconds(i)}}`, ',\n')}]}`,
  jsonl: (count) => rows(count, (i) => `{"time": ${seconds(i)}, "joint_positions": [${values(i)}]}\n`),
  yaml: (count) =>
    `joint_names: [${UR_JOINTS}]\npoints:\n${rows(count, (i) => {
      const lists = ['positions', 'velocities', 'accelerations'].map((key) => list(key, values(i))).join('');
      return `-${lists.slice(1)}  effort: []\n  time_from_start:\n    sec: ${Math.floor(i / 500)}\n    nanosec: ${(i % 500) * 2e6}\n`;
    })}`,
};
