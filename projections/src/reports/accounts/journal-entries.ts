import { Text } from '@gudang/domain/values/fields';
import { day, money, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import Type, { type TString } from 'typebox';
import { ACCOUNTS, journalLinesOf } from '../../costing/journal-lines.ts';
import { parameter, type ReportFilter } from '../filters.ts';
import { defineReport } from '../report.ts';
import { accountReads, entriesInPeriod, PERIOD_FILTERS } from './entries.ts';

type AccountKey = keyof typeof ACCOUNTS;

const ACCOUNT_KEYS = Object.keys(ACCOUNTS) as AccountKey[];

const ACCOUNT_NAMES = Object.fromEntries(
  ACCOUNT_KEYS.map((key) => [
    `${key}_account`,
    parameter(Type.String({ ...Text(1, 100), description: `Your own name or code for "${ACCOUNTS[key]}".` })),
  ]),
) as Record<`${AccountKey}_account`, ReportFilter<TString>>;

export const journalEntries = defineReport({
  title: 'Journal entries',
  access: 'reports:read',
  reads: accountReads,
  filters: { ...PERIOD_FILTERS, ...ACCOUNT_NAMES },
  columns: [
    text('entry_number'),
    day('posting_date'),
    text('category'),
    text('description'),
    text('account'),
    summed(money('debit')),
    summed(money('credit')),
  ],
  rows(scope) {
    const ownNames = Object.fromEntries(ACCOUNT_KEYS.map((key) => [key, scope.query[`${key}_account`]]));
    return sql`
      WITH chosen AS ${entriesInPeriod(scope)}
      SELECT
        entry_number,
        posting_date,
        category,
        description,
        coalesce(${JSON.stringify(ownNames)}::text::jsonb ->> account_key, account) AS account,
        debit,
        credit
      FROM (${sql.raw(journalLinesOf('chosen'))}) AS lines
      ORDER BY posting_date, place`;
  },
});
