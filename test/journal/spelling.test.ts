import { misspellingIn } from '@gudang/journal/spelling';
import t from 'tap';

const problemIn = (json) => misspellingIn(json, JSON.parse(json));

t.test('a text that parses to the hashed value but reads differently is refused', async (t) => {
  const escapes = 'it spells a text with other escapes than its hash covers';
  for (const [json, problem] of [
    ['{"a":1e999}', 'it has 1e999 where its hash covers null'],
    ['{"a":[-1e999]}', 'it has -1e999 where its hash covers null'],
    ['{"a":-0}', 'it has -0 where its hash covers 0'],
    ['{"a":9e-999}', 'it has 9e-999 where its hash covers 0'],
    ['{"a":5000e-3}', 'it has 5000e-3 where its hash covers 5'],
    ['{"a":4.99999999999999999999}', 'it has 4.99999999999999999999 where its hash covers 5'],
    ['{"a":9007199254740993}', 'it has 9007199254740993 where its hash covers 9007199254740992'],
    ['{"a":1,"a":2}', 'it gives a field twice'],
    ['{"b":{"a":1,"\\u0061":2}}', 'it gives a field twice'],
    ['{"a":"\\u006fwner"}', escapes],
    ['{"\\u0061":"owner"}', escapes],
  ])
    t.equal(problemIn(json), problem, json);
});

t.test('white space, the order of keys, and text that looks like JSON are no problem', async (t) => {
  for (const json of [
    '{ "b": 1, "a": [null, -2.5] }',
    '{"10":1,"2":2}',
    '{"a": "1e999 \\"a\\": -0 \\\\ \\n é"}',
  ])
    t.equal(problemIn(json), undefined, json);
});
