// The characters that were drawn as boxes because no font has them. A thread makes one file at a time.

/** More would not fit a page's foot, and a few are enough to tell which font is lacking. */
const MAX_NAMED = 20;

/** Joiners and the like, which are meant to leave no mark. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

const missing = new Set<number>();

export function noteMissing(character: string): void {
  if (!INVISIBLE.test(character)) missing.add(character.codePointAt(0) ?? 0);
}

/** Those noted since the last call, such as `U+05D1, U+05D3`. Empty if there were none. */
export function takeMissingCharacters(): string {
  const codes = [...missing].sort((a, b) => a - b);
  missing.clear();
  const names = codes
    .slice(0, MAX_NAMED)
    .map((code) => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`);
  if (codes.length > MAX_NAMED) names.push(`and ${codes.length - MAX_NAMED} more`);
  return names.join(', ');
}
