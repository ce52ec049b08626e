/** Splits a name into lower-case words and numbers: "LShoulderPitch_02" gives l, shoulder, pitch, 2. */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(/(\p{Ll})(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll})/gu, '$1$2 ');
  return (spaced.toLowerCase().match(/\p{L}+|\d+|°/gu) ?? []).map((word) => word.replace(/^0+(?=\d)/, ''));
}

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

export function countOf(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
