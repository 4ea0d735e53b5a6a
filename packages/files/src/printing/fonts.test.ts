import t from 'tap';
import { fromLeftToRight } from './direction.ts';
import { outlinesOfRuns, runsOf, widthOfRuns } from './fonts.ts';
import { takeMissingCharacters } from './missing-characters.ts';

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

t.test('Hebrew runs from right to left too', async (t) => {
  t.strictSame(onPage('דבש (טהור) 25'), ['25', ' ', '(', 'טהור', ')', ' ', 'דבש']);
});

t.test('a Devanagari word is shaped apart from Latin, with its joiners, and measured whole', async (t) => {
  t.strictSame(onPage('Lot क्\u200dष 5'), ['Lot ', 'क्\u200dष', ' 5']);
  const widthOf = (text) => widthOfRuns(runsOf(text, STYLE, 1000));
  t.ok(widthOf('क्ष') < widthOf('क') + widthOf('ष'));
});

t.test('a line is never cut between a letter and its vowel sign', async (t) => {
  const cuts = Array.from({ length: 30 }, (_, more) => runsOf('कीकीकी', STYLE, 8 + more));
  const texts = cuts.map((runs) => runs.map(({ text }) => text).join(''));
  t.strictSame([...new Set(texts)], ['…', 'की…', 'कीकी…', 'कीकीकी']);
});

t.test('what is drawn as a box is named once, and what is cut off or invisible is not', async (t) => {
  const missingIn = (text, width = 1000) => {
    outlinesOfRuns(runsOf(text, STYLE, width), STYLE.size, 0, 0);
    return takeMissingCharacters();
  };
  t.equal(missingIn('דבש דבש 🍯\ufe0f'), 'U+05D1, U+05D3, U+05E9, U+1F36F');
  t.equal(missingIn('Käse 燕窝 제비집 รังนก عسل शहद'), '');
  t.equal(missingIn('Honey from the hills דבש', 50), '');
  t.match(missingIn('אבגדהוזחטיךכלםמןנסעףפץצקרשת'), /^U\+05D0, (U\+05\w\w, ){18}U\+05E3, and 7 more$/);
});
