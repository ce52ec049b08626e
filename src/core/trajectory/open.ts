import { Refusal } from '../finding';
import type { Draft } from './draft';
import type { OpenText } from './openText';
import { detectSyntax } from './syntax';
import { openTable } from './table/table';
import { parseJsonTree } from './tree/json';
import { openTree } from './tree/treeDraft';
import { parseYamlTree } from './tree/yaml';

const LARGEST_TREE_MB = 100;

/** Opens a file with the reader for its syntax. Throws a `Refusal` where it holds nothing like waypoints. */
export async function openDraft(source: OpenText, path: string): Promise<Draft> {
  if (source.head.includes('\0'))
    throw new Refusal('not-a-trajectory', 'The file is binary, not joint values as text.');
  const syntax = detectSyntax(source.head, path);
  if (syntax === 'table') return openTable(source);
  const text = await source.whole(path, LARGEST_TREE_MB);
  return openTree(syntax === 'json' ? parseJsonTree(text) : parseYamlTree(text), text);
}
