// What scanners do to a code before they send it.

import { isGtin } from './barcode.ts';

/** A scanner may say which kind of barcode it read, as `]C1` does for GS1-128. */
export function withoutSymbologyPrefix(scan: string): string {
  return scan.replace(/^\][A-Za-z]\d/, '');
}

/** A UPC-E is a UPC-A with a run of zeros left out. Its last digit but one says where they go. */
export function expandedUpcE(code: string): string | undefined {
  if (!/^[01]\d{7}$/.test(code)) return undefined;
  const rule = Number(code[6]);
  let digits = `${code.slice(0, 6)}0000${rule}`;
  if (rule <= 2) digits = `${code.slice(0, 3)}${rule}0000${code.slice(3, 6)}`;
  else if (rule <= 4) digits = `${code.slice(0, rule + 1)}00000${code.slice(rule + 1, 6)}`;
  const upcA = `${digits}${code[7]}`;
  return isGtin(upcA) ? upcA : undefined;
}
