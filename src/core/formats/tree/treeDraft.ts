import { mostCommon } from '../../base/arrays';
import { Refusal } from '../../base/refusal';
import { lineSpanAt, lineStartsOf } from '../../base/text/lines';
import { angleUnitIn } from '../../motion/columns/labels';
import { SAMPLE_ROWS, type Columns, type Directive, type Draft } from '../../motion/draft';
import { commentDirectives } from '../commentDirectives';
import { HEAD_LENGTH } from '../openText';
import { RecordReader } from './recordReader';
import { Certainty, RecordFinder, type PoseRecord } from './records';
import { Kind, type Node, type Tree } from './tree';

const MAX_NAMES = 2000;

/** Opens JSON or YAML that has been parsed. Its records are found twice, so that they never all sit in memory. */
export function openTree(tree: Tree, text: string): Draft {
  const { certainty, first, names } = survey(tree);
  if (first.length === 0) {
    const [fault] = tree.faults;
    throw new Refusal('not-a-trajectory', fault?.message ?? 'The file has no lists of joint values.', fault?.span);
  }
  const labels = names.size > 0 ? [...names] : undefined;
  const width =
    labels?.length ??
    mostCommon(
      first.map(({ values }) => values.length),
      (length) => length,
    );
  const sample = first
    .filter((record) => record.values.length === (record.names?.length ?? width))
    .map(({ values, names: own }) => {
      const nodes = labels && own ? labels.map((label) => values[own.indexOf(label)] as Node | undefined) : values;
      return nodes.map((node) => (node === undefined ? NaN : tree.number(node)));
    });
  const { start, end } = tree.span(first[0].node);
  const span = { start, end: Math.min(end, lineSpanAt(text, start).end) };
  const columns: Columns = {
    width,
    labels,
    areJointNames: labels && first.some((record) => record.areJointNames),
    sample,
    span,
    isOrderUnstated: first[0].isOrderUnstated,
    unit: angleUnitIn(tree.key(first[0].node)),
  };

  const directives = [...commentDirectives(text.slice(0, HEAD_LENGTH)), ...keyDirectives(tree)];
  return {
    columns,
    directives,
    isUnlikely: certainty === Certainty.Unlikely,
    read(sink) {
      const reader = new RecordReader(tree, columns, sink);
      new RecordFinder(tree, (record) => record.certainty === certainty && reader.take(record)).run();
      reader.finish();
      for (const { span: place, message } of tree.faults) sink.report(place, message);
      return Promise.resolve(lineStartsOf(text));
    },
  };
}

/** The first of the surest records, and every name that such records use. */
function survey(tree: Tree): { certainty: number; first: PoseRecord[]; names: Set<string> } {
  let found = { certainty: -1, first: [] as PoseRecord[], names: new Set<string>() };
  let lastNames: string[] | undefined;
  new RecordFinder(tree, (record) => {
    if (record.certainty < found.certainty) return;
    if (record.certainty > found.certainty) {
      found = { certainty: record.certainty, first: [], names: new Set() };
      lastNames = undefined;
    }
    if (found.first.length < SAMPLE_ROWS) found.first.push(record);
    if (record.names !== lastNames && found.names.size < MAX_NAMES)
      record.names?.forEach((name) => found.names.add(name));
    lastNames = record.names;
  }).run();
  return found;
}

/** The texts and short lists at the top of the first document, or in its header. */
function keyDirectives(tree: Tree): Directive[] {
  const document = tree.firstChild(0) as Node;
  const maps = [tree.get(document, 'header'), document].filter(
    (map) => map !== undefined && tree.kind(map) === Kind.Map,
  );
  return (maps as Node[])
    .flatMap((map) => tree.children(map).slice(0, 200))
    .flatMap((entry) => {
      const key = tree.key(entry);
      const isList = /^(?:tool.?offset|start|joint.?columns)$/i.test(key) && tree.kind(entry) === Kind.List;
      const value = isList
        ? tree
            .children(entry)
            .map((item) => tree.text(item))
            .join(',')
        : tree.text(entry);
      return value === undefined ? [] : { key, value, span: tree.span(entry), isComment: false };
    });
}
