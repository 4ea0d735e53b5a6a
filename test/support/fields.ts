function isPlainObject(value) {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** `actual` without the fields that `expected` does not name, and with each pattern in the place of a text that it fits. */
function namedPart(actual, expected) {
  if (expected === undefined)
    throw new Error('An expected field is undefined, which a missing one would equal');
  if (expected instanceof RegExp)
    return typeof actual === 'string' && actual.search(expected) >= 0 ? expected : actual;
  if (Array.isArray(expected) && Array.isArray(actual)) {
    return actual.map((item, index) => (index < expected.length ? namedPart(item, expected[index]) : item));
  }
  if (!isPlainObject(expected) || typeof actual !== 'object' || actual === null) return actual;
  const names = Object.keys(expected);
  if (names.length === 0) return actual;
  return Object.fromEntries(names.map((name) => [name, namedPart(actual[name], expected[name])]));
}

/**
 * Asserts that a value has these fields, at any depth, whatever others it has. Values are compared strictly, a list
 * must have just as many items, `{}` stands for an empty object, and a regular expression for a text that it fits.
 * (tap's `has` takes a missing field for null and '1' for 1, and even `hasStrict` takes any list for `[]`.)
 */
export function hasFields(t, actual, expected, message = 'has these fields') {
  // So that a failure names the caller's line.
  t.currentAssert = hasFields;
  return t.strictSame(namedPart(actual, expected), expected, message);
}

/** For `hasFields`: any text that holds this one. */
export function containing(text: string) {
  return new RegExp(text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
}
