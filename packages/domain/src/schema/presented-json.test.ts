import t from 'tap';
import Type from 'typebox';
import { exact, stringifyExact } from '../values/exact-json.ts';
import { Decimal, Nullable, Shape } from '../values/fields.ts';
import { present } from './present.ts';
import { presentedJson } from './presented-json.ts';

const Money = Decimal({ places: 2 });
const Line = Shape({
  cost: Type.String({ ...Money, 'x-needs': 'costs:read' }),
  price: Nullable(Money),
  contact: Type.String({ 'x-needs': 'contacts:read', 'x-hidden-as-null': true }),
  password: Type.String({ writeOnly: true }),
});
const Order = Shape({ text: Type.String(), lines: Type.Array(Line), details: Type.Unknown() });

t.test('it writes just what presenting and then stringifying would', async (t) => {
  const texts = ['', 'plain', '"quoted"\\', 'line\nbreak\u0001', 'é 燕窝 😀', '\ud800', '{"$decimal":"1"}'];
  const lines = [
    { cost: '12345678901234567890.12', price: exact('-0.5'), contact: 'c', password: 'p', unnamed: 1 },
    { price: null },
    {},
    null,
  ];
  for (const text of texts) {
    for (const may of [undefined, () => true, () => false]) {
      const order = { text, lines, details: { amount: exact('1.10'), list: [true, 2] } };
      t.equal(presentedJson(Order, order, may), stringifyExact(present(Order, order, may)));
    }
  }
});

t.test('a hidden field is left out, or null if its schema says so', async (t) => {
  const line = { cost: '5', price: '7.50', contact: 'c', password: 'p' };
  t.equal(
    presentedJson(Line, line, () => false),
    '{"price":7.50,"contact":null}',
  );
});
