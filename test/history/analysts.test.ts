import { execFile, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import t from 'tap';
import { signIn, stockedProduct } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { startParts } from '../support/gudang.ts';
import { query } from '../support/postgres.ts';
import { runGudang } from '../support/process.ts';

const NEEDS_PSQL = { skip: spawnSync('psql', ['--version']).error && 'psql is not installed' };

const env = await newInstallation(t, { DATABASE_URL: '' });
const { url, database } = await startParts(t, env);
const demo = (await runGudang(t, ['demo'], env)).stdout;
const api = await signIn(url, 'demo', /Password: (\S+)/.exec(demo)[1]);
const core = await signIn(url);
await stockedProduct(core, 77, { sku: 'THEIRS-1' });
const annex = await api.create('/warehouses', { code: 'ANNEX', name: 'Annex' });
const { sku } = await stockedProduct(api, 0);
// The demo has closed its early months.
await api.create('/stock/in', { sku, quantity: 5, transaction_date: (await api.read('/moment')).today });
await api.create('/stock/transfers', { to_warehouse_id: annex.id, lines: [{ sku, quantity: 2 }] });
await Promise.all([
  api.read('/stock/transfers'),
  api.read('/reports/stock-by-warehouse'),
  core.read('/stock/history'),
  api.read('/audit-logs'),
  api.read('/lots'),
  api.read('/loans'),
]);
const login = (await runGudang(t, ['analyst', '--tenant', 'demo'], env)).stdout.trim();

async function psql(...statements) {
  const args = [login, '-XAtq', '-v', 'ON_ERROR_STOP=1', ...statements.flatMap((one) => ['-c', one])];
  const { stdout, stderr } = await promisify(execFile)('psql', args, { maxBuffer: 1 << 28 }).catch(
    (failure) => failure,
  );
  return stdout.trim() + stderr;
}
const views = async () =>
  (await query(login, "SELECT viewname FROM pg_views WHERE schemaname = 'analytics'")).map(
    ({ viewname }) => viewname,
  );

t.test('an analyst sees their tenant in every view, and no other, and no secret', NEEDS_PSQL, async (t) => {
  const bank_account_number = 'ACCOUNT-5550001';
  await api.create('/suppliers', { code: 'BANKED', name: 'Banked', bank_account_number });
  await api.read('/audit-logs');
  t.equal(await psql("SELECT count(*) FROM audit WHERE new_values ->> 'code' = 'BANKED'"), '1');
  for (const view of await views()) {
    t.equal(await psql(`SELECT DISTINCT tenant_id FROM ${view}`), api.session.current_tenant.id, view);
    t.notMatch(await psql(`TABLE ${view}`), new RegExp(`${bank_account_number}|argon2|THEIRS`));
  }
  t.equal(
    await psql("SELECT count(*) FROM current_stock WHERE 1 / (sku <> 'THEIRS-1')::int = 0"),
    '0',
    'nor through an error',
  );
  const readable = await psql(`SELECT DISTINCT relnamespace::regnamespace::text FROM pg_class
    WHERE relkind IN ('r', 'v') AND has_table_privilege(oid, 'SELECT') ORDER BY 1`);
  t.equal(readable, 'analytics\ninformation_schema\npg_catalog');
});

t.test('an analyst cannot write, even with read-only mode turned off', NEEDS_PSQL, async (t) => {
  for (const statement of [
    "UPDATE products SET name = 'x'",
    'DELETE FROM audit',
    'DROP VIEW lots',
    'CREATE TABLE analytics.mine ()',
    'CREATE TABLE public.mine ()',
    'CREATE TEMP TABLE mine ()',
    'CREATE SCHEMA mine',
    'SELECT lo_create(0)',
    'SELECT pg_advisory_lock(1)',
    'TABLE gudang.credentials',
    'UPDATE gudang.analyst_logins SET tenant_id = tenant_id',
    'SET ROLE gudang',
  ])
    t.match(
      await psql('SET default_transaction_read_only = off', statement),
      /permission denied|must be owner|cannot (update|delete from) view/,
      statement,
    );
});

t.test('every column has a comment, and the ten documented queries each find something', async (t) => {
  const bare = await query(
    login,
    `SELECT attname FROM pg_attribute JOIN pg_class ON oid = attrelid
    WHERE relnamespace = 'analytics'::regnamespace AND col_description(oid, attnum) IS NULL`,
  );
  t.strictSame(bare, []);
  const manual = readFileSync('docs/analytics.md', 'utf8');
  const queries = [...manual.matchAll(/```sql\n(-- .*?)```/gs)].map(([, text]) => text);
  t.equal(queries.length, 10);
  for (const text of queries) t.ok((await query(login, text)).length > 0, text.split('\n')[0]);
});

t.test('the views agree with the reports, also after a rebuild, until the login is removed', async (t) => {
  await runGudang(t, ['rebuild'], env);
  const one = async (text) => Number(Object.values((await query(login, text))[0])[0]);
  t.equal(
    await one('SELECT sum(margin) FROM sales'),
    (await api.read('/reports/margins')).summary.total_margin,
  );
  t.equal(
    await one('SELECT sum(value) FROM lots'),
    (await api.read('/reports/stock-summary')).summary.total_value,
  );
  const day = new Date(Date.now() - 100 * 86_400_000).toISOString().slice(0, 10);
  t.equal(
    await one(`SELECT sum(closing_stock) FROM (SELECT DISTINCT ON (product_id) closing_stock FROM daily_balances
      WHERE balance_date <= '${day}' ORDER BY product_id, balance_date DESC) AS last`),
    (await api.read(`/reports/stock?as_of=${day}`)).summary.total_quantity,
  );
  t.equal(
    (await database.pool.query('SELECT DISTINCT tenant_id FROM analytics.products')).rowCount,
    2,
    "Gudang's own login sees all",
  );
  const { username } = new URL(login);
  const analyst = async (...args) => (await runGudang(t, ['analyst', ...args], env)).stdout;
  t.equal(await analyst('--list'), `${username} demo\n`);
  t.equal(await analyst('--list', '--tenant', 'core'), 'No analyst has a login.\n');
  t.equal(await analyst('--remove', username), `Removed ${username}.\n`);
  await t.rejects(views(), /password authentication failed/);
  const { data } = await api.read('/audit-logs?entity_type=analyst_login');
  t.strictSame(
    data.map(({ action, new_values }) => [action, new_values]),
    ['deleted', 'created'].map((action) => [action, { login: username }]),
  );
});
