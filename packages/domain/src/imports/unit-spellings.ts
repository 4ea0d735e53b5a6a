/** Each line is the spellings of one unit. */
const SPELLINGS = [
  'pcs pc piece pieces ea each unit units buah bh biji bj nos',
  'kg kgs kilo kilogram kilograms',
  'g gr grm gram grams',
  'mg',
  'ton tons tonne tonnes',
  'kuintal kwintal',
  'lb lbs',
  'oz',
  'l lt ltr liter litre liters litres',
  'ml',
  'm mtr meter metre meters metres',
  'cm',
  'box boxes dus kotak karton carton cartons ctn krt ktn kardus dos bx',
  'pack packs pak pck pk',
  'dozen doz dz lusin lsn',
  'set sets',
  'roll rolls rol',
  'sak zak sack karung krg',
  'botol btl bottle bottles',
  'rim ream',
  'lembar lbr sheet',
  'bungkus bks',
  'batang btg',
  'pasang psg pair',
  'kaleng klg can tin',
  'galon gln gallon',
  'sachet saset sct',
  'tablet tab',
  'ons',
  'slop',
  'bal bale bales',
  'renceng',
  'kodi',
  'krat crate crates',
  'peti',
  'pallet pallets palet',
].map((line) => line.split(' '));

const UNITS = new Map(SPELLINGS.flatMap((spellings) => spellings.map((one) => [one, spellings[0]])));

/** The first spelling of a unit that is listed. Any other is itself, less its case, its marks and a plural's ending. */
function usualSpelling(unit: string): string {
  const word = plain(unit);
  const singular = word.replace(/(?<=ch|sh|x|ss)es$|(?<=..[^s])s$/, '');
  return UNITS.get(word) ?? UNITS.get(singular) ?? singular;
}

function plain(unit: string): string {
  return unit
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\(e?s\)$|\.(?!\d)|\s/g, '');
}

/** "Kilogram (kg)" is one unit spelled twice, but "Box (12)" is not just a box. */
function unitMeantBy(text: string): string {
  const [, name, short] = /^([^()]+)\(([^()]+)\)$/.exec(text) ?? [];
  return usualSpelling(name && short && usualSpelling(name) === usualSpelling(short) ? name : text);
}

export function isKnownUnit(unit: string): boolean {
  return UNITS.has(plain(unit));
}

export function isSameUnit(first: string, second: string): boolean {
  return first === second || unitMeantBy(first) === unitMeantBy(second);
}
