// The extensionTestsPath entry point, for code-server and for @vscode/test-electron alike.
const { Mocha } = require('mocha');
const fs = require('node:fs');
const path = require('node:path');
const vscode = require('vscode');

exports.run = async () => {
  const mocha = new Mocha({ timeout: 60_000 });
  for (const file of fs.readdirSync(__dirname).filter((name) => name.endsWith('.suite.cjs')))
    mocha.addFile(path.join(__dirname, file));
  const report = { passed: [], failed: [] };
  await new Promise((resolve) =>
    mocha
      .run(resolve)
      .on('pass', (test) => report.passed.push(test.fullTitle()))
      .on('fail', (test, error) => report.failed.push(`${test.fullTitle()}: ${error.message}`)),
  );
  fs.writeFileSync(
    path.join(vscode.workspace.workspaceFolders[0].uri.fsPath, '../report.json'),
    JSON.stringify(report),
  );
  if (report.failed.length > 0) throw new Error(report.failed.join('\n'));
};
