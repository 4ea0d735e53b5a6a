/** Each line is the spellings of one unit. */
const SPELLINGS = [
  'pcs pc piece pieces ea each unit units buah bh biji nos',
  'kg kgs kilo kilogram kilograms',
  'g gr gram grams',
  'mg',
  'ton tons tonne tonnes',
  'kuintal kwintal',
  'lb lbs',
  'oz',
  'l lt ltr liter litre liters litres',
  'ml',
  'm mtr meter metre meters metres',
  'cm',
  'box boxes dus kotak karton carton cartons ctn',
  'pack packs pak',
  'dozen doz lusin',
  'set sets',
  'roll rolls rol',
  'sak zak sack karung',
  'botol btl bottle bottles',
  'rim ream',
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

function plain(unit: string): string {
  return unit.toLowerCase().replace(/\.$|\(s\)$/, '');
}

export function isKnownUnit(unit: string): boolean {
  return UNITS.has(plain(unit));
}

export function isSameUnit(first: string, second: string): boolean {
  const [one, other] = [first, second].map((unit) => UNITS.get(plain(unit)) ?? plain(unit));
  return one === other;
}
