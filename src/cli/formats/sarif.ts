import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FINDING_CODES } from '../../core/results';
import { PRODUCT_NAME, VERSION } from '../../product';
import { allFindings, type Report } from '../report';
import { displayPath, printableJson } from '../terminal';

const SARIF_LEVELS = { error: 'error', warning: 'warning', info: 'note' };

/** SARIF 2.1.0, for code-scanning services. */
export function formatSarif(report: Report): Iterable<string> {
  const rules = Object.entries(FINDING_CODES).map(([id, text]) => ({
    id,
    shortDescription: { text },
    help: { text: `${text} See docs/findings.md#${id} in the package.` },
  }));
  const results = allFindings(report).map(({ path, finding: { code, severity, message, range } }) => ({
    ruleId: code,
    ruleIndex: rules.findIndex(({ id }) => id === code),
    level: SARIF_LEVELS[severity],
    // Square brackets would make a link, and braces a placeholder.
    message: { text: message.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: uriOf(path) },
          region: {
            startLine: range.line,
            startColumn: range.column,
            endLine: range.endLine,
            endColumn: range.endColumn,
          },
        },
      },
    ],
  }));
  const run = {
    tool: { driver: { name: PRODUCT_NAME, version: VERSION, rules } },
    invocations: [{ executionSuccessful: report.refused.length === 0 }],
    columnKind: 'utf16CodeUnits',
    results,
  };
  return [
    printableJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }),
    '\n',
  ];
}

function uriOf(path: string): string {
  const shown = displayPath(path);
  return isAbsolute(shown) ? pathToFileURL(path).href : shown.split('/').map(encodeURIComponent).join('/');
}
