import { isDeepStrictEqual } from 'node:util';
import t from 'tap';
import { containing, hasFields } from '../support/fields.ts';

function passes(actual, expected) {
  return hasFields({ strictSame: isDeepStrictEqual }, actual, expected);
}

t.test('fields that are not named may be anything', async (t) => {
  t.ok(passes({ a: null, b: 1 }, { a: null }));
  t.ok(passes({ lines: [{ qty: 1, cost: 2 }] }, { lines: [{ qty: 1 }] }));
  t.ok(passes({ text: 'costs $1.50 (net)' }, { text: containing('$1.50 (') }));
  t.ok(passes(new RangeError('Too far'), { message: /far/ }));
});

t.test('a named field must be there, and be exactly so', async (t) => {
  const cases = {
    'a missing field for null': [{}, { a: null }],
    'a text for a number': [{ a: '1' }, { a: 1 }],
    'zero for false': [{ a: 0 }, { a: false }],
    'a longer text': [{ a: 'xy' }, { a: 'x' }],
    'a longer list': [{ a: [1, 2] }, { a: [1] }],
    'a shorter list': [{ a: [] }, { a: [1] }],
    'fields for an empty object': [{ a: { b: 1 } }, { a: {} }],
    'a missing field for a pattern': [{}, { a: /undefined/ }],
    'nothing for an object': [undefined, { a: null }],
  };
  for (const [name, [actual, expected]] of Object.entries(cases)) t.notOk(passes(actual, expected), name);
  t.throws(() => passes({}, { a: undefined }), /is undefined/);
});
