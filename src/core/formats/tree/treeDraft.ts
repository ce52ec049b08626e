import { NO_TIME, type ReadingOptions } from '../../base/readingOptions';
import { Refusal } from '../../base/refusal';
import { quote } from '../../base/text/format';
import { lineStartsOf } from '../../base/text/lines';
import type { Directive, Draft, ParsedFile } from '../../motion/draft';
import { commentDirectives } from '../commentDirectives';
import { HEAD_LENGTH } from '../openText';
import { Certainty } from './keys';
import { RecordReader } from './recordReader';
import { RecordFinder } from './records';
import { surveyTree } from './survey';
import { Kind, type Node, type Tree } from './tree';

/** Opens a tree that has been parsed. Its records are found twice, so that they never all sit in memory. */
export function openTree(tree: Tree, text: string): ParsedFile {
  return {
    directives: [...commentDirectives(text.slice(0, HEAD_LENGTH)), ...keyDirectives(tree)],
    draft: (options) => draftOf(tree, text, options),
  };
}

function draftOf(tree: Tree, text: string, options: ReadingOptions): Draft {
  const { sets, keys } = surveyTree(tree, text, options);
  const [likeliest, ...others] = sets;
  const { jointKey, timeColumn } = options;
  if (sets.length === 0) throw noRecords(tree, jointKey, keys.joints);
  const isTimeKnown =
    typeof timeColumn !== 'string' || [NO_TIME, ...keys.time, ...(likeliest.labels ?? [])].includes(timeColumn);
  if (!isTimeKnown)
    throw new Refusal('joint-mismatch', `The file has no key ${quote(timeColumn)} for the time.`, likeliest.span);
  const isUnlikely = likeliest.certainty === Certainty.Unlikely && jointKey === undefined;
  return {
    columns: {
      ...likeliest,
      alternatives: others.filter(({ certainty }) => isUnlikely || certainty !== Certainty.Unlikely),
    },
    unlikely: isUnlikely
      ? `Nothing says that the numbers under ${quote(likeliest.key ?? '')} are joint values.`
      : undefined,
    keys,
    frameNames: () => frameNamesIn(text),
    read(sink) {
      const reader = new RecordReader(tree, sink, options);
      new RecordFinder(tree, options, (record) => reader.take(record)).run();
      reader.finish();
      for (const { span, message } of tree.faults) sink.report(span, message);
      for (const span of tree.losses) sink.account.lostMessages(span);
      return Promise.resolve(lineStartsOf(text));
    },
  };
}

function frameNamesIn(text: string): string[] {
  const names = new Set<string>();
  for (const [, name] of text.matchAll(/\bframe_id["']?[ \t]*[:=][ \t]*["']?([\w/.-]+)/g)) {
    if (names.add(name).size > 3) break;
  }
  return [...names];
}

function noRecords({ faults }: Tree, jointKey: string | undefined, keys: string[]): Refusal {
  const choices = keys.slice(0, 5).map((key) => ({ title: `Read ${key} as the joints`, options: { jointKey: key } }));
  if (jointKey !== undefined)
    return new Refusal(
      'joint-mismatch',
      `The file has no lists of numbers under ${quote(jointKey)}.`,
      undefined,
      choices,
    );
  const fault = faults.at(0);
  return new Refusal(
    'not-a-trajectory',
    fault?.message ?? 'The file has no lists of joint values.',
    fault?.span,
    choices,
  );
}

/** The texts and short lists at the top of the first document, or in its header. */
function keyDirectives(tree: Tree): Directive[] {
  const document = tree.firstChild(0);
  const maps = [tree.get(document, 'header'), document].filter(
    (map) => map !== undefined && tree.kind(map) === Kind.Map,
  );
  return (maps as Node[])
    .flatMap((map) => tree.children(map).slice(0, 200))
    .flatMap((entry) => {
      const key = tree.key(entry);
      const isList = /^(?:tool.?offset|start|frame|joint.?columns)$/i.test(key) && tree.kind(entry) === Kind.List;
      const value = isList
        ? tree
            .children(entry)
            .map((item) => tree.text(item))
            .join(',')
        : tree.text(entry);
      return value === undefined ? [] : { key, value, span: tree.span(entry), isComment: false };
    });
}
