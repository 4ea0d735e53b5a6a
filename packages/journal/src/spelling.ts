// A hash covers the parsed value, and many texts parse to one value: `1e999` is hashed as `null`, and of two
// equal keys the first is dropped. A person or another parser would read such a text differently. So only
// the order of keys and the white space between tokens may differ from the canonical form.

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
const STRING_OR_NUMBER = new RegExp(`${STRING.source}|-?\\d[\\d.eE+-]*`, 'g');
const MAX_QUOTED_LENGTH = 40;

function keyCount(json: string): number {
  return json.replace(STRING, '').split(':').length;
}

/** `value` is what `json` parses to. */
export function givesFieldTwice(json: string, value: unknown): boolean {
  return keyCount(json) !== keyCount(JSON.stringify(value));
}

/** Says how `json` could be read as something other than `value`, which it parses to. */
export function misspellingIn(json: string, value: unknown): string | undefined {
  if (json === JSON.stringify(value)) return undefined;
  if (givesFieldTwice(json, value)) return 'it gives a field twice';
  for (const [token] of json.matchAll(STRING_OR_NUMBER)) {
    const canonical = JSON.stringify(JSON.parse(token));
    if (token === canonical) continue;
    if (token.startsWith('"')) return 'it spells a text with other escapes than its hash covers';
    return `it has ${token.slice(0, MAX_QUOTED_LENGTH)} where its hash covers ${canonical}`;
  }
  return undefined;
}
