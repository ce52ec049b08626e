// Format version 1 of what the editor keeps for users. These fixtures are never edited: a later format adds its own.
import { expect, test, vi } from 'vitest';
import { Choices } from '../../src/editor/choices';
import { registerQuestions } from '../../src/editor/questions';
import { readSavedState } from '../../webview/savedState';

const window = vi.hoisted(() => ({
  activeTextEditor: { document: {} },
  showInformationMessage: vi.fn(),
  onDidChangeActiveTextEditor() {},
}));
vi.mock('vscode', () => ({
  window,
  workspace: { getConfiguration: () => new Map(), getWorkspaceFolder() {} },
  Uri: { file: (path) => ({ scheme: 'file', authority: '', path }) },
  Disposable: { from() {} },
}));

const storage = (entries) => ({ get: (key, fallback) => entries[key] ?? fallback, update() {} });

test("the panel's state opens whole", () => {
  const state = {
    version: 1,
    source: 'file:///cell/path.csv',
    view: 'map',
    unit: 'rad',
    ellipsoids: { kind: 'force', linear: false, angular: false, alongPath: true },
    sampling: { count: 500_000, seed: 7 },
    cloud: { metric: 'manipulability', hull: false, sliceAxis: 'y', sliceAt: 0.25 },
    mapResolution: 512,
    joints: ['a1', 'a2'],
    q: [0.4, -1.2],
    cursor: 2.5,
    pins: [[0.1, 0.2]],
    ranges: [
      { lower: -1, upper: 1 },
      { lower: 0, upper: 2, lockedAt: 0.5 },
    ],
    mapJoints: [1, 0],
    cameras: { pose: [1, 2, 3, 0, 0, 0.5] },
  };
  expect(readSavedState(structuredClone(state))).toMatchObject(state);
});

test('choices under "choices.v1" apply', () => {
  const chosen = { robot: 'file:///robots/ur.urdf', tip: 'tool0', unit: 'deg', args: { ur_type: 'ur5e' } };
  const choices = new Choices(storage({ 'choices.v1': { 'file:///cell/path.csv': chosen } }));
  const request = choices.requestFor({ scheme: 'file', authority: '', path: '/cell/path.csv' }, false);
  expect(request.remembered).toEqual(chosen);
});

test('a question under "asked.v1" is not asked again', () => {
  let announce;
  const checker = { onDidCheck: (listener) => (announce = listener) };
  registerQuestions(checker, storage({ 'asked.v1': ['ambiguous-robot file:///cell/asked.csv'] }));
  for (const path of ['file:///cell/asked.csv', 'file:///cell/new.csv']) {
    const result = { status: 'refused', path, reason: { code: 'ambiguous-robot' }, candidates: [] };
    announce({ document: window.activeTextEditor.document, result });
  }
  expect(window.showInformationMessage.mock.calls).toEqual([[expect.stringContaining('new.csv'), expect.anything()]]);
});
