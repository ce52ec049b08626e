import { applyEdits, modify, parse, type ParseError } from 'jsonc-parser';
import { folderOf, relativePath } from '../base/paths';
import { Refusal } from '../base/refusal';
import { mergeOptions, type Options } from './options';
import { PROJECT_FILE_NAME, PROJECT_FILE_VERSION } from './projectFile';

/**
 * The text of a project file with options saved for one file; an undefined option is removed.
 * Comments, layout and every other entry stay as they are.
 */
export function withFileOptions(original: string, projectPath: string, file: string, options: Options): string {
  let text = original.trim() ? original : `{\n  "version": ${PROJECT_FILE_VERSION}\n}\n`;
  const errors: ParseError[] = [];
  const data = parse(text, errors, { allowTrailingComma: true }) as
    { version?: unknown; trajectories?: unknown } | undefined;
  const entries = (data?.trajectories ?? []) as ({ files?: unknown } | null)[];
  if (errors.length > 0 || data?.version !== PROJECT_FILE_VERSION || !Array.isArray(entries)) {
    throw new Refusal('bad-option', `${PROJECT_FILE_NAME} has errors, so the choice was not saved. Mend them first.`);
  }

  const folder = folderOf(projectPath);
  const files = relativePath(folder, file).replace(/[*?[\]{}()!+@|]/g, '\\$&');
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length };
  const set = (path: (string | number)[], value: unknown): void => {
    text = applyEdits(text, modify(text, ['trajectories', ...path], value, { formattingOptions }));
  };
  let index = entries.findLastIndex((entry) => entry?.files === files);
  if (index < 0) set([(index = entries.length)], { files });
  for (const [key, value] of Object.entries(options)) {
    const earlier = entries[index] as Options | undefined;
    if (key === 'args' || key === 'ignore') set([index, key], mergeOptions({ [key]: earlier?.[key] }, options)[key]);
    else set([index, key], key === 'robot' && options.robot ? relativePath(folder, options.robot) : value);
  }
  return text;
}
