/** JSON with one line for each value at this depth, so that a change shows as a small difference. */
export function compactly(value: object, depth: number): string {
  if (depth === 0 || typeof value !== 'object' || Array.isArray(value)) return JSON.stringify(value);
  const fields = Object.entries(value).map(
    ([key, inner]) => `${JSON.stringify(key)}: ${compactly(inner, depth - 1)}`,
  );
  return `{\n${fields.join(',\n')}\n}`;
}
