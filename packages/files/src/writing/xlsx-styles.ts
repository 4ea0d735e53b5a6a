// How a workbook's cells look. A cell names its style by its place in one list.
// A spreadsheet shows these formats with the decimal mark and the thousands separator of its own locale.

const MAX_DECIMALS = 15;
/** Lower ids are those of the built-in formats. */
const FIRST_FORMAT_ID = 164;

const FIXED_STYLES = {
  plain: '<xf/>',
  heading: '<xf fontId="1" fillId="2" applyFont="1" applyFill="1"/>',
  heading_of_numbers:
    '<xf fontId="1" fillId="2" applyFont="1" applyFill="1" applyAlignment="1"><alignment horizontal="right"/></xf>',
  long_numeral: '<xf applyAlignment="1"><alignment horizontal="right"/></xf>',
  wrapped: '<xf applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>',
};
const DATE_FORMATS = { day: 'yyyy\\-mm\\-dd', instant: 'yyyy\\-mm\\-dd\\ hh:mm:ss' };
const NUMBER_FORMATS = Array.from({ length: MAX_DECIMALS + 1 }, (_, decimals) =>
  decimals === 0 ? '#,##0' : `#,##0.${'0'.repeat(decimals)}`,
);

export type StyleName = keyof typeof FIXED_STYLES | keyof typeof DATE_FORMATS;
const NAMES = [...Object.keys(FIXED_STYLES), ...Object.keys(DATE_FORMATS)];

export function styleNamed(name: StyleName): number {
  return NAMES.indexOf(name);
}

export function styleWithDecimals(decimals: number): number {
  return NAMES.length + Math.min(decimals, MAX_DECIMALS);
}

function listOf(tag: string, items: string[]): string {
  return `<${tag} count="${items.length}">${items.join('')}</${tag}>`;
}

/** What goes inside `styleSheet`. */
export function stylesXml(): string {
  const codes = [...Object.values(DATE_FORMATS), ...NUMBER_FORMATS];
  const formats = codes.map(
    (code, index) => `<numFmt numFmtId="${FIRST_FORMAT_ID + index}" formatCode="${code}"/>`,
  );
  const formatted = codes.map((code, index) => {
    // At the right, a date would stand apart from its heading, and run into the text of the next column.
    const side = NUMBER_FORMATS.includes(code) ? 'right' : 'left';
    const alignment = `<alignment horizontal="${side}"/>`;
    return `<xf numFmtId="${FIRST_FORMAT_ID + index}" applyNumberFormat="1" applyAlignment="1">${alignment}</xf>`;
  });
  const font = '<sz val="11"/><name val="Calibri"/>';
  return [
    listOf('numFmts', formats),
    listOf('fonts', [`<font>${font}</font>`, `<font><b/>${font}</font>`]),
    // Excel reserves the first two fills.
    listOf('fills', [
      '<fill><patternFill patternType="none"/></fill>',
      '<fill><patternFill patternType="gray125"/></fill>',
      '<fill><patternFill patternType="solid"><fgColor rgb="FFDBEAFE"/></patternFill></fill>',
    ]),
    listOf('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    listOf('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    listOf('cellXfs', [...Object.values(FIXED_STYLES), ...formatted]),
    listOf('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  ].join('');
}
