// A spreadsheet runs text that begins with one of =+-@ as a formula, so a CSV file has a quote before it.
// Text that already has such a quote gets another, so that reading gives back exactly what was written.

const NEEDS_GUARD = /^'*[=+\-@\t\r]/;
const GUARD = /^'(?='*[=+\-@\t\r])/;

export function withFormulaGuard(text: string): string {
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

export function withoutFormulaGuard(text: string): string {
  return text.replace(GUARD, '');
}
