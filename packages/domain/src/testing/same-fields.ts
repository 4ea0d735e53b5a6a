interface Test {
  strictSame(found: unknown, wanted: unknown, message?: string): boolean;
}

/**
 * Compares the fields that `wanted` names, each strictly and whole. Unlike with tap's `has`, a field that
 * is missing does not pass for null.
 */
export function sameFields(t: Test, found: object | undefined, wanted: object, message?: string): boolean {
  const named = Object.entries(found ?? {}).filter(([field]) => field in wanted);
  return t.strictSame(Object.fromEntries(named), wanted, message);
}
