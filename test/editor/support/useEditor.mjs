import { afterAll, afterEach, beforeAll } from 'vitest';
import { Editor } from './editor.mjs';

/** One editor for the tests of a file or a `describe`. Each test leaves a screenshot in out/screenshots. */
export function useEditor(options, loading, onStart) {
  let editor;
  beforeAll(async () => {
    editor = await Editor.start(options);
    await onStart(editor);
    await editor.load(loading);
  });
  afterEach(({ task }) => editor.screenshot(task.name));
  afterAll(() => editor?.stop());
}
