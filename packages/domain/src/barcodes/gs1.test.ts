import t from 'tap';
import { batchOf, inBrackets, readGs1 } from './gs1.ts';
import { expandedUpcE } from './scan.ts';

const gtin = '04006381333931';
const data = { gtin, batch: 'A/1', expiry_date: '2028-02-29' };

t.test('GS1 data is read in every notation and order, past elements of other kinds', async (t) => {
  for (const text of [
    `(01)${gtin}(17)280229(10)A/1`,
    `(10) A/1 (3103) 000500 (01) ${gtin} (17) 280200`,
    `01${gtin}1728022910A/1`,
    `\x1d01${gtin}310300050010A/1\x1d2117991231\x1d17280229`,
    `https://id.gs1.org/01/${gtin}/10/A%2F1?17=280229`,
    'https://shop.example/01/p/01/4006381333931/22/x/10/A%2F1/21/7?17=280229&from=label',
    inBrackets(data),
  ]) {
    t.strictSame(readGs1(text), data, JSON.stringify(text));
  }
  t.strictSame(readGs1(`01${gtin}17281399`), { gtin, batch: null, expiry_date: null });
});

t.test('without a sound GTIN there is no GS1 data', async (t) => {
  for (const text of [
    'BOLT-1',
    '(01)04006381333932',
    '10A1',
    'https://',
    `https://a.example/01/${gtin}/10/%`,
  ]) {
    t.equal(readGs1(text), undefined, text);
  }
});

t.test('a lot code that AI 10 cannot hold gives way to the end of the id', async (t) => {
  const id = '0f0f0f0f-0f0f-4f0f-8abc-0123456789ab';
  t.equal(batchOf({ id, lot_code: 'LOT-260428-ABCDE-001' }), 'LOT-260428-ABCDE-001');
  t.equal(batchOf({ id, lot_code: 'LOT-260428-SPA-001-S1' }), '4F0F8ABC0123456789AB');
});

t.test('a UPC-E gets its zeros back', async (t) => {
  t.strictSame(['04252614', '01234531', '01234543', '01234565', '01234566'].map(expandedUpcE), [
    '042100005264',
    '012300000451',
    '012340000053',
    '012345000065',
    undefined,
  ]);
});
