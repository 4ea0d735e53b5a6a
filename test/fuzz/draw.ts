import { DAY, PASSWORD } from '../support/api.ts';

const TEXTS = [
  '燕窝 A',
  "O'Brien; DROP TABLE x--",
  '=2+3',
  '%_\\',
  '"{a,b}"',
  'NULL',
  'a\nb\tc',
  '<b>&amp;',
  '😀',
  '^XA~',
  '$1',
  'İ',
  '{"$decimal":"1"}',
];
const WRONG = [
  null,
  true,
  -1,
  0,
  1.5,
  1e21,
  2 ** 53,
  '',
  ' ',
  '\0',
  '\ud800',
  'x'.repeat(11_000),
  '1e400',
  '0.0000001',
  '2026-02-30',
  '0000-01-01',
  '2026-05-10T25:00:00Z',
  [],
  [[]],
  {},
  { a: 1 },
  '__proto__',
];
const DAYS = [DAY, DAY, '2026-01-31', '1900-01-01', '2999-12-31'];
const BY_NAME = {
  timezone: ['Asia/Jakarta', 'UTC', 'Pacific/Kiritimati'],
  currency: ['IDR'],
  language: ['id'],
  avatar_url: ['https://example.com/a.png'],
  role: ['staff', 'user'],
  permissions: ['products:read'],
  sort: ['-created_at', 'name'],
  sort_by: ['created_at'],
  page: [1, 2, 1e9],
  after: [0, 3],
  as_of_revision: [0, 30],
};

/** Values for JSON schemas. `ids` holds real records' ids, by the names of the fields that take them. */
export function drawer({ between, oneOf }, ids, fixed = {}) {
  const word = () => `w${between(0, 1e9)}`;

  function text({ minLength = 0, maxLength = 50, pattern, format }, name) {
    if (format === 'uuid')
      return between(0, 19) === 0 ? oneOf(Object.values(ids)) : (ids[name] ?? ids.products);
    if (format === 'email') return `${word()}@example.com`;
    if (format === 'date' || /(date|through|as_of)$/.test(name)) return oneOf(DAYS);
    if (name.includes('password')) return PASSWORD;
    if (pattern?.includes(':')) return `${word()}:read`;
    return (pattern ? word() : `${oneOf(TEXTS)}${word()}`)
      .slice(0, maxLength)
      .toWellFormed()
      .padEnd(minLength, 'x');
  }

  function valid(schema, name = '') {
    const types = [schema.type].flat();
    if (Object.hasOwn(fixed, name)) return fixed[name];
    if (schema.oneOf) return valid(oneOf(schema.oneOf), name);
    if (types.includes('null') && between(0, 3) === 0) return null;
    if (schema.enum) return oneOf(schema.enum);
    if (types[0] === 'array')
      return Array.from({ length: Math.max(schema.minItems ?? 0, between(1, 2)) }, () =>
        valid(schema.items, name),
      );
    if (types[0] === 'object') {
      const wanted = Object.entries(schema.properties ?? {}).filter(
        ([key]) =>
          schema.required?.includes(key) || schema['x-requires-one']?.[0] === key || between(0, 2) === 0,
      );
      return Object.fromEntries(wanted.map(([key, field]) => [key, valid(field, key)]));
    }
    if (Object.hasOwn(BY_NAME, name)) return oneOf(BY_NAME[name]);
    if (types[0] === 'boolean') return between(0, 1) === 0;
    if (types[0] === 'integer') return oneOf([1, 1, 2, schema.minimum ?? 0, schema.maximum ?? 7]);
    if (types[0] === 'number') return oneOf([1, 1, '0.25', 2, '999999999999999']);
    return text(schema, name);
  }

  /** The value with one part of it replaced, dropped or added. */
  function spoiled(value) {
    const keys = typeof value === 'object' && value ? Object.keys(value) : [];
    if (keys.length === 0 || between(0, 11) === 0) return oneOf(WRONG);
    const key =
      between(0, 9) === 0 && !Array.isArray(value)
        ? oneOf(['constructor', 'filter[x]', word()])
        : oneOf(keys);
    return Object.assign(structuredClone(value), {
      [key]: between(0, 7) === 0 ? undefined : spoiled(value[key]),
    });
  }

  return { valid, spoiled };
}
