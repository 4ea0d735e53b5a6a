import t from 'tap';
import { StoreProxy } from '../../scripts/faults/proxy.ts';
import { movement, signIn, stockedProduct, stockOf, verdict } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { eventStoreServer } from '../support/eventstore-server.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { query } from '../support/postgres.ts';
import { until } from '../support/waiting.ts';

const UNAVAILABLE = '503 SERVICE_UNAVAILABLE';
const readiness = async ({ url }) => {
  const response = await fetch(`${url}/health/ready`);
  return { code: response.status, ...(await response.json()).checks };
};

async function survives(t, api, { begin, end, reason }) {
  const product = await stockedProduct(api, 5);
  const takeOne = () => api.post('/stock/out', movement(product, 1), { 'idempotency-key': 'once' });
  await begin();
  t.equal(verdict(await takeOne()), UNAVAILABLE);
  hasFields(t, await readiness(api), { code: 503, ...reason });
  await end();
  await until(async () => (await takeOne()).status === 201);
  t.strictSame([await stockOf(api, product), (await readiness(api)).code], [4, 200]);
}

t.test('with the disk full, commands are 503 and readiness says so', async (t) => {
  const { api, env } = await startGudang(t, { EVENTSTORE_URL: '' });
  await survives(t, api, {
    begin: () =>
      query(
        env.DATABASE_URL,
        `CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full USING MESSAGE = 'No space left on device'; END $$;
         CREATE TRIGGER no_space BEFORE INSERT ON gudang.journal_events EXECUTE FUNCTION no_space()`,
      ),
    end: () => query(env.DATABASE_URL, 'DROP FUNCTION no_space CASCADE'),
    reason: { journal: /No space left/ },
  });
});

t.test('and with Postgres down', async (t) => {
  const env = await newInstallation(t, { EVENTSTORE_URL: '' });
  const url = new URL(env.DATABASE_URL);
  const proxy = await new StoreProxy(Number(url.port)).open();
  t.teardown(() => proxy.close());
  url.port = proxy.port;
  const api = await signIn((await startParts(t, { ...env, DATABASE_URL: url.href })).url);
  await survives(t, api, {
    begin: () => proxy.close(),
    end: () => proxy.open(),
    reason: { database: /ECONNREFUSED/ },
  });
});

t.test('and with EventStoreDB down', async (t) => {
  const server = await eventStoreServer(t);
  const { api } = await startGudang(t, { EVENTSTORE_URL: server.url });
  await survives(t, api, {
    begin: () => server.stop(),
    end: () => server.start(),
    reason: { database: 'ok', journal: /EventStoreDB|no answer/ },
  });
});
