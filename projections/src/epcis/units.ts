/** The codes of UN/CEFACT Recommendation 20 in which goods are traded. */
const COMMON_CODES = new Set(
  Object.values({
    mass: 'MC MGM CGM DG GRM DJ HGM KGM DTN TNE CTM GRN ONZ APZ LBR STI CWA CWI STN LTN',
    volume:
      '4G MLT CLT DLT LTR HLT K6 MMQ CMQ DMQ MTQ INQ FTQ YDQ OZA OZI PTI PTL QTI QTL GLI GLL BLL BUA BUI',
    length: '4H MMT CMT DMT MTR KMT INH FOT YRD SMI',
    area: 'MMK CMK DMK MTK KMK HAR H18 INK FTK YDK ACR',
    count: 'C62 H87 EA NAR PR NPR SET DZN GRO CEN MIL',
  }).flatMap((codes) => codes.split(' ')),
);

/** That list's code for a unit which the two parties have agreed on. */
export const MUTUALLY_DEFINED = 'ZZ';

const EVERYDAY_CODES = new Map([
  ['KG', 'KGM'],
  ['G', 'GRM'],
  ['GR', 'GRM'],
  ['GRAM', 'GRM'],
  ['MG', 'MGM'],
  ['T', 'TNE'],
  ['TON', 'TNE'],
  ['LB', 'LBR'],
  ['OZ', 'ONZ'],
  ['L', 'LTR'],
  ['ML', 'MLT'],
  ['M', 'MTR'],
  ['CM', 'CMT'],
]);

/** The UN/CEFACT code for a tenant's unit code, if there is one. Its shape would not tell: BOX and PCS are none. */
export function uomOf(unitCode: string): string | undefined {
  const code = unitCode.toUpperCase();
  return COMMON_CODES.has(code) ? code : EVERYDAY_CODES.get(code);
}
