import { readdirSync } from 'node:fs';
import { query } from '../support/postgres.ts';

/** One folder for each release that is held to. `record.ts` writes one, and it is never edited. */
export const RELEASES = readdirSync('test/stored', { withFileTypes: true }).flatMap((entry) =>
  entry.isDirectory() ? `test/stored/${entry.name}` : [],
);

/** When the recording ends, and so when its reports are asked for. */
export const RECORDED_UNTIL = '2026-05-12T12:00:00.000Z';

export async function viewColumns(databaseUrl) {
  const rows = await query(
    databaseUrl,
    `SELECT table_name, array_agg(column_name || ' ' || data_type ORDER BY ordinal_position) AS columns
     FROM information_schema.columns WHERE table_schema = 'analytics' GROUP BY 1 ORDER BY 1`,
  );
  return Object.fromEntries(rows.map(({ table_name, columns }) => [table_name, columns]));
}
