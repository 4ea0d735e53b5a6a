export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** `1,234.5` is `1.234,5` where the mark is a comma. */
export function withMark(numeral: string, mark: DecimalMark | undefined): string {
  return mark === 'comma' ? numeral.replace(/[.,]/g, (sign) => (sign === '.' ? ',' : '.')) : numeral;
}
