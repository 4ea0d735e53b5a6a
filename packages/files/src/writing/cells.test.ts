import { text as textOf } from 'node:stream/consumers';
import t from 'tap';
import { day, instant, money, text } from './columns.ts';
import { csvOf } from './csv.ts';
import { drawAligned, roomFor } from './pdf-figures.ts';
import { widthOfText } from './pdf-pen.ts';
import { cellWriter, lettersOf } from './xlsx-cells.ts';

const AT = '2026-04-28T23:00:00.000Z';

function csvWith(options) {
  async function* batches() {
    yield [{ name: 'a,=1.5', price: '-1234.5', at: AT }];
  }
  const columns = [text('name'), money('price'), instant('at')];
  return textOf(csvOf({ title: 'Prices', columns, batches: batches(), ...options }));
}

t.test('a CSV has decimal commas and local times only when asked', async (t) => {
  t.equal(await csvWith({}), `\ufeffname,price,at\r\n"a,=1.5",-1234.5,${AT}\r\n`);
  t.equal(
    await csvWith({ decimal_mark: 'comma', timezone: 'Asia/Jakarta' }),
    '\ufeffname;price;at\r\n"a,=1.5";-1234,5;2026-04-29 06:00:00\r\n',
  );
});

t.test('a workbook has columns past Z', async (t) => {
  t.strictSame([0, 25, 26, 51, 701, 702].map(lettersOf), ['A', 'Z', 'AA', 'AZ', 'ZZ', 'AAA']);
});

t.test('a cell is a number unless a spreadsheet would get it wrong', async (t) => {
  const numberIn = (column, value, zone) => cellWriter(column, zone)('A1', value).match(/<v>(.*)<\/v>/)?.[1];
  t.equal(numberIn(day('on'), '2026-04-28'), '46140');
  t.equal(numberIn(day('on'), '1899-01-01'), undefined);
  t.equal(numberIn(instant('at'), AT, 'Asia/Jakarta'), '46141.25');
  t.equal(numberIn(money('value'), '1234567890123.45'), '1234567890123.45');
  t.equal(numberIn(money('value'), '12345678901234.56'), undefined);
});

t.test('the decimal points of a PDF column are in line, in a narrow column too', async (t) => {
  const figures = ['1,200', '3.125', '40.5'];
  const style = { size: 8 };
  for (const width of [100, 20]) {
    const points = new Set();
    const pen = {
      figure: (figure, used, span) =>
        points.add((span.width - widthOfText(figure.replace(/^[^.]*/, ''), used)).toFixed(6)),
    };
    for (const figure of figures) drawAligned(pen, figure, style, { x: 0, width }, roomFor(figures, style));
    t.equal(points.size, 1);
  }
});
