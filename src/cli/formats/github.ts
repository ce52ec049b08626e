import { allFindings, type Report } from '../report';
import { displayPath, printable } from '../terminal';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' };

/** GitHub Actions workflow commands, which show as annotations on a pull request. */
export function formatGithub(report: Report): Iterable<string> {
  return allFindings(report).map(({ path, finding: { code, severity, message, range } }) => {
    // GitHub takes columns only for an annotation on one line.
    const extent =
      range.line === range.endLine ? { col: range.column, endColumn: range.endColumn } : { endLine: range.endLine };
    const properties = Object.entries({ file: displayPath(path), line: range.line, ...extent, title: code });
    const written = properties.map(([key, value]) => `${key}=${escape(String(value), /[%:,]/g)}`);
    return `::${COMMANDS[severity]} ${written.join(',')}::${escape(message, /%/g)}\n`;
  });
}

function escape(text: string, special: RegExp): string {
  return printable(text).replace(special, encodeURIComponent);
}
