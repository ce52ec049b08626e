import { tooLarge, type Files } from '../files';
import { Refusal } from '../finding';
import type { Draft } from './draft';
import { openNpy } from './npy';
import { openText, type OpenText } from './openText';
import { MAX_WAYPOINTS, tooManyWaypoints } from './sink';
import { detectSyntax } from './syntax';
import { openTable } from './table/table';
import { parseJsonTree } from './tree/json';
import { parseSrdfTree } from './tree/srdf';
import { openTree } from './tree/treeDraft';
import { parseYamlTree } from './tree/yaml';

const LARGEST_MB = { json: 100, yaml: 100, xml: 20, npy: 500 };

const FROM_ROS_2 =
  'Play it and save the topic with "ros2 topic echo /joint_states > joints.yaml", or export a CSV from PlotJuggler.';
/** Formats that are known by their first bytes and are not read, each with the way to one that is. */
const EXPORT_ADVICE: [RegExp, string][] = [
  [
    /^#ROSBAG/,
    'This is a ROS 1 bag. Export its joint states with "rostopic echo -b FILE -p /joint_states > joints.csv".',
  ],
  [/^.MCAP/s, `This is an MCAP recording. ${FROM_ROS_2}`],
  [/^SQLite format 3/, `This is an SQLite database, such as a ROS 2 bag. ${FROM_ROS_2}`],
  [
    /^PAR1/,
    'This is a Parquet file. Export it as JSON Lines, for example with pandas: read_parquet(FILE).to_json("joints.jsonl", orient="records", lines=True).',
  ],
  // eslint-disable-next-line no-control-regex -- a zip file starts with these bytes
  [/^PK\x03\x04/, 'This is a zip archive, such as .xlsx or .npz. Save the sheet as CSV, or the array as .npy.'],
];

/** Opens a file with the reader for its syntax. Throws a `Refusal` where it holds nothing like waypoints. */
export async function openDraft(files: Files, path: string, source: OpenText): Promise<Draft> {
  const { head } = source;
  const advice = EXPORT_ADVICE.find(([magic]) => magic.test(head))?.[1];
  if (advice) throw new Refusal('not-a-trajectory', advice);
  const syntax = /^.NUMPY/s.test(head) ? 'npy' : detectSyntax(head, path);
  if (syntax !== 'npy' && head.includes('\0'))
    throw new Refusal('not-a-trajectory', 'The file is binary, not joint values as text.');
  const size = source.isWhole ? head.length : await files.size(path);
  if (syntax === 'table') return openTable(source, () => refuseTooManyRows(files, path, head, size));
  if (size > LARGEST_MB[syntax] * 1e6) throw tooLarge(path, LARGEST_MB[syntax]);
  if (syntax === 'npy') return openNpy(await files.bytes(path));

  const text = await source.whole(path, LARGEST_MB[syntax]);
  if (text.length > 3 * MAX_WAYPOINTS && countOf(text, '[') > MAX_WAYPOINTS + 1) throw tooManyWaypoints();
  // JSON is YAML too, and far cheaper to read as what it is.
  const isLargeJson = text.length > 1e6 && /^\s*[[{]\s*["[{]/.test(head);
  return openTreeText(text, isLargeJson ? 'json' : syntax);
}

/** The same, for a short text that is already in memory. */
export async function openTextDraft(text: string, path: string): Promise<Draft> {
  const syntax = detectSyntax(text, path);
  return syntax === 'table' ? openTable(await openText([text]), () => Promise.resolve()) : openTreeText(text, syntax);
}

function openTreeText(text: string, syntax: 'json' | 'yaml' | 'xml'): Draft {
  return openTree(
    syntax === 'xml' ? parseSrdfTree(text) : syntax === 'json' ? parseJsonTree(text) : parseYamlTree(text),
    text,
  );
}

/**
 * Counting lines is many times faster than reading them, so a table past the limit is refused before the work starts.
 */
async function refuseTooManyRows(files: Files, path: string, head: string, size: number): Promise<void> {
  if ((size / head.length) * countOf(head, '\n') < 0.7 * MAX_WAYPOINTS) return;
  let rows = 0;
  let isAtLineStart = false;
  for await (const piece of files.read(path)) {
    const startsRow = (at: number): number => Number(piece.charCodeAt(at) >= 43 && piece.charCodeAt(at) <= 57);
    if (isAtLineStart) rows += startsRow(0);
    for (let at = piece.indexOf('\n'); at >= 0; at = piece.indexOf('\n', at + 1)) rows += startsRow(at + 1);
    isAtLineStart = piece.endsWith('\n');
    if (rows > MAX_WAYPOINTS) throw tooManyWaypoints();
  }
}

function countOf(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
