import { buffer } from 'node:stream/consumers';
import t from 'tap';
import { ZipFile } from 'yazl';
import { readSheets } from './sheets.ts';
import type { Cell } from './table.ts';

const TYPES = 'http://purl.oclc.org/ooxml/officeDocument/relationships';

function zipOf(parts: Record<string, string>): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [path, xml] of Object.entries(parts)) zip.addBuffer(Buffer.from(xml), path);
  zip.end();
  return buffer(zip.outputStream);
}

/** The first sheet has one row. The second is hidden, and broken. */
function workbookOf(cells: string, properties = ''): Promise<Buffer> {
  return zipOf({
    'xl/workbook.xml': `<workbook>${properties}<sheets>
      <sheet name="Goods" r:id="a"/><sheet name="Old" state="hidden" r:id="b"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>
      <Relationship Id="a" Type="${TYPES}/worksheet" Target="/xl/a.xml"/>
      <Relationship Id="b" Type="${TYPES}/worksheet" Target="b.xml"/>
      <Relationship Id="c" Type="${TYPES}/sharedStrings" Target="../texts.xml"/></Relationships>`,
    'texts.xml': '<sst><si><r><t>Ri</t></r><r><t>ce</t></r><rPh><t>hint</t></rPh></si></sst>',
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000000"/>
      <numFmt numFmtId="165" formatCode="[$$-409]#,##0.00"/><numFmt numFmtId="166" formatCode="#,##0"/></numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="9"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs>
      </styleSheet>`,
    'xl/a.xml': `<x:worksheet><x:sheetData><x:row>${cells}</x:row></x:sheetData></x:worksheet>`,
    'xl/b.xml': '<worksheet><broken></worksheet>',
  });
}

async function cellsOf(file: Buffer): Promise<Cell[] | undefined> {
  const [sheet] = await readSheets(file, {});
  return (await sheet?.read())?.[0]?.cells;
}

const MAY_12: Cell = { numeral: '46154', day: '2026-05-12', is_date: true, shown: '2026-05-12' };
const CELLS: [rule: string, xml: string, expected: Cell[]][] = [
  ['rich text is joined, without phonetic runs', '<c t="s"><v>0</v></c>', ['Rice']],
  ['a shared string with no index is blank', '<c t="s"/><c t="s"><v>0</v></c>', ['', 'Rice']],
  ['inline text is not joined to a value', '<c t="inlineStr"><v>12</v><is><t>12</t></is></c>', ['12']],
  ['escapes and CDATA are undone', '<c t="str"><v>a_x000D_<![CDATA[<b]]></v></c>', ['a\r<b']],
  ['a cell with no reference follows the last', '<c r="B1"/><c t="b"><v>1</v></c>', ['', '', 'TRUE']],
  ['an error is a problem', '<c t="e"><v>#N/A</v></c>', [{ problem: 'holds the error #N/A' }]],
  [
    'a formula with no value is a problem, unless it gave empty text',
    '<c><f>1+1</f><v/></c><c t="str"><f>""</f><v/></c>',
    [
      {
        problem: 'has a formula with no saved value: open the workbook in a spreadsheet program and save it',
      },
      '',
    ],
  ],
  [
    'a code keeps its zeros',
    '<c s="1"><v>4207</v></c>',
    [{ numeral: '4207', day: '1911-07-08', shown: '004207' }],
  ],
  [
    'a date is marked, in either form',
    '<c s="2"><v>46154</v></c><c t="d"><v>2026-05-12</v></c>',
    [MAY_12, MAY_12],
  ],
  [
    'a percentage is marked',
    '<c s="3"><v>0.15</v></c>',
    [{ numeral: '0.15', day: undefined, is_percent: true, shown: '15%' }],
  ],
  ['a currency is shown', '<c s="4"><v>0.5</v></c>', [{ numeral: '0.5', day: undefined, shown: '$0.50' }]],
  ['thousands marks are left out', '<c s="5"><v>1234567</v></c>', [{ numeral: '1234567', day: undefined }]],
];

for (const [rule, xml, expected] of CELLS) {
  t.test(`in a workbook, ${rule}`, async (t) => {
    t.strictSame(await cellsOf(await workbookOf(xml)), expected);
  });
}

t.test('a workbook may count its days from 1904', async (t) => {
  const file = await workbookOf('<c s="2"><v>44692</v></c>', '<workbookPr date1904="1"/>');
  t.strictSame(await cellsOf(file), [{ ...MAY_12, numeral: '44692' }]);
});

t.test('every sheet is listed, and a broken one is refused only when it is read', async (t) => {
  const sheets = await readSheets(await workbookOf(''), {});
  t.strictSame(
    sheets.map(({ name, is_hidden }) => [name, is_hidden]),
    [
      ['Goods', false],
      ['Old', true],
    ],
  );
  await t.rejects(async () => sheets[1]?.read(), /The file cannot be read/);
});

t.test('the sender of an ODS or XLS file is told what to do', async (t) => {
  const ods = await zipOf({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet' });
  await t.rejects(readSheets(ods, {}), /save it as XLSX or CSV/);
  await t.rejects(readSheets(Buffer.from('d0cf11e0', 'hex'), {}), /Save it as XLSX or CSV/);
});

t.test('the delimiter of a CSV file is found without knowing its headers', async (t) => {
  t.strictSame(await cellsOf(Buffer.from('sku;name\nA;Rice, white, long')), ['sku', 'name']);
});
