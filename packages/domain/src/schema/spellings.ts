const OTHER_SPELLINGS = new Map([
  ['per_page', 'limit'],
  ['keyword', 'search'],
  ['sort_order', 'order'],
  ['date_from', 'start_date'],
  ['date_to', 'end_date'],
  ['status_filter', 'status'],
  ['full_name', 'name'],
  ['phone_number', 'phone'],
]);

export const BOOLEAN_SPELLINGS = new Map<unknown, boolean>([
  [1, true],
  ['1', true],
  ['true', true],
  [0, false],
  ['0', false],
  ['false', false],
]);

/** Gudang's name for a field, a filter or a sort key that is spelled another accepted way. */
export function ownSpelling(name: string): string {
  const field = /^filter\[(.*)\]$/.exec(name)?.[1] ?? name;
  const snake = field.replace(/(?<=[a-z])[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  return OTHER_SPELLINGS.get(snake) ?? snake;
}
