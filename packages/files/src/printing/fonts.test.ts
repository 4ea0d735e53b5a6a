import t from 'tap';
import { fromLeftToRight } from './direction.ts';
import { runsOf, widthOfRuns } from './fonts.ts';

const STYLE = { size: 10 };
const onPage = (text) => fromLeftToRight(runsOf(text, STYLE, 1000)).map((run) => run.text);

t.test('Thai, Korean and Arabic have a glyph for every character', async (t) => {
  const runs = runsOf('รังนกน้ำผึ้ง 제비집 عُشّ الطائر، ١٢ 燕窝', STYLE, 1000);
  const lacking = runs.filter(({ font, text }) => font.layout(text).glyphs.some(({ id }) => id === 0));
  t.strictSame(
    lacking.map(({ text }) => text),
    [],
  );
});

t.test('Arabic words run from right to left, and the numbers among them do not', async (t) => {
  t.strictSame(onPage('عسل (نحل) 25'), ['25', ' ', '(', 'نحل', ')', ' ', 'عسل']);
  t.strictSame(onPage('Lot عسل ١٢'), ['Lot ', '١', '٢', ' ', 'عسل']);
});

t.test('Arabic that is too wide loses its end, which is on the left', async (t) => {
  const runs = runsOf('عسل نحل طبيعي من الجبال', STYLE, 50);
  t.ok(widthOfRuns(runs) <= 50);
  t.strictSame([fromLeftToRight(runs).at(0).text, fromLeftToRight(runs).at(-1).text], ['…', 'عسل']);
});
