// For the benchmark: runs in the extension host, beside the installed extension, and writes its figures to
// ../report.json.
const vscode = require('vscode');
const { diagnosticsOf, eventually, open, sleep, uriOf, write } = require('./helpers.cjs');

const isChecking = () => vscode.workspace.getConfiguration('singularityLens').get('checkAutomatically');
const badRowsIn = (uri) => diagnosticsOf(uri).filter(({ code }) => code.value === 'bad-waypoint').length;

/** Milliseconds from each of some edits, which break and mend a row in turn, to the diagnostics that show it. */
async function editDelays() {
  const { uri } = await open('small.csv');
  // As long as the edits take, so that the editor has settled just as far.
  if (!isChecking()) return sleep(10_000);
  await eventually(() => diagnosticsOf(uri).length > 0, true);
  const delays = [];
  for (let round = 0; round < 15; round++) {
    await sleep(300);
    const edit = new vscode.WorkspaceEdit();
    edit.replace(uri, new vscode.Range(5000, 8, 5000, 8 + (round % 2)), round % 2 ? '' : 'x');
    let editedAt;
    const listener = vscode.workspace.onDidChangeTextDocument(() => (editedAt ??= performance.now()));
    await vscode.workspace.applyEdit(edit);
    // Polled, since the editor delays its event for extensions by 50 ms.
    while (badRowsIn(uri) === round % 2) await sleep(2);
    listener.dispose();
    delays.push(performance.now() - editedAt);
  }
  return delays;
}

/** The longest gap between timers, from when the editor has handed over the text until its findings are shown. */
async function longestStall() {
  const { uri } = await vscode.workspace.openTextDocument(uriOf('large.csv'));
  let [longest, last] = [0, performance.now()];
  const timer = setInterval(
    () => ([longest, last] = [Math.max(longest, performance.now() - last), performance.now()]),
    1,
  );
  await vscode.window.showTextDocument(uri);
  if (isChecking()) await eventually(() => diagnosticsOf(uri).length > 0, true);
  else await sleep(2000);
  await sleep(1000);
  clearInterval(timer);
  return longest;
}

exports.run = async () => {
  const measure = async () => ({ delays: await editDelays(), stall: await longestStall() });
  await write('../report.json', JSON.stringify(await measure().catch(({ stack }) => ({ error: stack }))));
};
