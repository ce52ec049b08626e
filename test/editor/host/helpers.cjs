const assert = require('node:assert/strict');
const { setTimeout: sleep } = require('node:timers/promises');
const vscode = require('vscode');

const uriOf = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
const write = (name, text) => vscode.workspace.fs.writeFile(uriOf(name), Buffer.from(text));

async function open(name, text) {
  if (text !== undefined) await write(name, text);
  return (await vscode.window.showTextDocument(uriOf(name), { preview: false })).document;
}

const diagnosticsOf = (uri) =>
  vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'Singularity Lens');

/** Waits until `probe` gives the expected value. */
async function eventually(probe, expected) {
  for (const end = Date.now() + 20_000; ; await sleep(50)) {
    try {
      return assert.deepEqual(await probe(), expected);
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** Waits until a file's diagnostics are these, each as "line code". */
function expectFindings({ uri }, ...expected) {
  const byLine = () => diagnosticsOf(uri).sort((a, b) => a.range.start.line - b.range.start.line);
  return eventually(() => byLine().map(({ range, code }) => `${range.start.line + 1} ${code.value ?? code}`), expected);
}

async function replace(document, from, to) {
  const start = document.getText().indexOf(from);
  assert.notEqual(start, -1, `${from} is not in the document`);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(document.positionAt(start), document.positionAt(start + from.length)),
    to,
  );
  assert.ok(await vscode.workspace.applyEdit(edit));
}

async function hoverText({ uri }, line, column) {
  const hovers = await vscode.commands.executeCommand(
    'vscode.executeHoverProvider',
    uri,
    new vscode.Position(line - 1, column - 1),
  );
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
}

/** Serves files from memory in the folder /cell of a scheme. Each look at a file waits for `beforeStat`. */
function serveCell(scheme, files, beforeStat = () => {}) {
  const nameIn = (path) => path.replace(/^\/cell\//, '');
  return vscode.workspace.registerFileSystemProvider(scheme, {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => {}),
    async stat({ path }) {
      const isFile = nameIn(path) in files;
      if (path !== '/cell' && !isFile) throw vscode.FileSystemError.FileNotFound();
      await beforeStat(nameIn(path));
      return { type: isFile ? vscode.FileType.File : vscode.FileType.Directory, ctime: 0, mtime: 0, size: 1 };
    },
    readDirectory: ({ path }) =>
      path === '/cell' ? Object.keys(files).map((name) => [name, vscode.FileType.File]) : [],
    readFile: ({ path }) => Buffer.from(files[nameIn(path)]),
    ...Object.fromEntries(
      ['createDirectory', 'writeFile', 'delete', 'rename'].map((name) => [name, () => assert.fail(name)]),
    ),
  });
}

module.exports = {
  serveCell,
  uriOf,
  write,
  open,
  diagnosticsOf,
  eventually,
  expectFindings,
  replace,
  hoverText,
  sleep,
};
