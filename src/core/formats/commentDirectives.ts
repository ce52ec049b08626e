import type { Directive } from '../motion/draft';

/** The `# key: value` comments in the head of a file. */
export function commentDirectives(head: string): Directive[] {
  const pattern = /^([ \t]*"?(?:#+|\/\/|%+)[ \t]*)([a-z][\w-]*)([ \t]*[:=][ \t]*)([^\r\n]{0,1000})/gim;
  return [...head.matchAll(pattern)].map(({ index, 1: mark, 2: key, 3: colon, 4: rest }) => {
    // A spreadsheet pads a comment row with delimiters, and may put it in quotes.
    const value = rest.replace(mark.includes('"') ? /"?[\s,;]*$/ : /[\s,;]*$/, '');
    const start = index + mark.length + key.length + colon.length;
    return { key, value, span: { start, end: start + value.length }, isComment: true };
  });
}
