import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { apiAt, movement, readAll, signIn, stockedProduct, stockOf } from '../support/api.ts';
import { scratchFolder, storeSettings } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { runGudang, startProcess } from '../support/process.ts';
import { times, until } from '../support/waiting.ts';

const env = {
  PORT: '0',
  GUDANG_DATA_DIR: join(scratchFolder(t), 'data'),
  GUDANG_RATE_LIMIT: '0',
  ...(await storeSettings(t)),
};
const pidFile = join(env.GUDANG_DATA_DIR, 'postgres', 'postmaster.pid');
const postgresPid = () => Number(readFileSync(pidFile, 'utf8').split('\n')[0]);

let server = await startProcess(t, 'serve', env);
const [, password] = /Password: (\S+)/.exec(server.output.stderr);
let api = await signIn(server.url, 'superadmin', password);

async function restart() {
  server = await startProcess(t, 'serve', env);
  api = apiAt(server.url, api.token);
}

/** Sends keyed movements from 16 clients, and calls `interrupt` once 150 are acknowledged. */
async function load(product, count, interrupt = () => {}) {
  const acknowledged = new Map();
  let next = 0;
  await times(16, async () => {
    while (next < count) {
      const reference = `${product.sku}/${next++}`;
      const response = await api
        .post('/stock/in', movement(product, 1, { reference }), { 'idempotency-key': reference })
        .catch(() => undefined);
      if (response?.status !== 201) return;
      acknowledged.set(reference, response);
      if (acknowledged.size === 150) interrupt();
    }
  });
  return acknowledged;
}

const recorded = async (product) =>
  (await readAll(api, `/stock/history/${product.id}`)).map(({ reference }) => reference);

await t.test('the log has request ids and no secrets', async (t) => {
  await api.get('/auth/me', { 'x-request-id': 'traced' });
  await until(() => server.output.stdout.includes('traced'));
  const lines = server.output.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  hasFields(t, lines.at(-1), {
    request_id: 'traced',
    method: 'GET',
    path: '/api/v1/auth/me',
    status: 200,
    user_id: api.user.id,
  });
  const kept = ['jwt-secret', 'postgres-password'].map((name) =>
    readFileSync(join(env.GUDANG_DATA_DIR, name), 'utf8'),
  );
  for (const secret of [password, api.token, api.session.refresh_token, ...kept])
    t.notOk(server.output.stdout.includes(secret));
});

await t.test('a command works beside the server, and leaves its Postgres running', async (t) => {
  const pid = postgresPid();
  hasFields(t, await runGudang(t, ['migrate'], env), { code: 0, stdout: 'The database is up to date.\n' });
  t.equal(postgresPid(), pid);
});

for (const victims of [['Gudang'], ['Gudang', 'Postgres']]) {
  await t.test(
    `after kill -9 of ${victims.join(' and ')} under load, nothing acknowledged is lost or doubled`,
    async (t) => {
      const product = await stockedProduct(api, 0);
      const acknowledged = await load(product, 400, () => {
        server.child.kill('SIGKILL');
        if (victims.includes('Postgres')) process.kill(postgresPid(), 'SIGKILL');
      });
      await server.ended;
      await restart();
      t.notMatch(server.output.stderr, /Password/);
      const survivors = await recorded(product);
      t.ok(survivors.length < 400, 'the kill came in the middle');
      t.equal(new Set(survivors).size, survivors.length);
      t.strictSame(
        [...acknowledged.keys()].filter((reference) => !survivors.includes(reference)),
        [],
      );

      const resent = await load(product, 400);
      const replayed = [...resent].filter(([, { headers }]) => headers.has('idempotent-replayed'));
      t.strictSame(replayed.map(([reference]) => reference).sort(), survivors.sort());
      t.ok([...acknowledged].every(([reference, { text }]) => resent.get(reference).text === text));
      t.strictSame([await stockOf(api, product), new Set(await recorded(product)).size], [400, 400]);
    },
  );
}

await t.test('a killed Postgres is started again', async (t) => {
  const product = await stockedProduct(api, 2);
  const pid = postgresPid();
  process.kill(pid, 'SIGKILL');
  await until(() => existsSync(pidFile) && postgresPid() !== pid);
  await until(
    async () =>
      (await api.post('/stock/out', movement(product, 1), { 'idempotency-key': 'retried' })).status === 201,
  );
  t.equal((await until(async () => (await api.get(`/products/${product.id}`)).body)).current_stock, 1);
});

await t.test('SIGTERM answers what has begun, and stops Postgres', async (t) => {
  const product = await stockedProduct(api, 0);
  const acknowledged = await load(product, 5000, () => server.child.kill('SIGTERM'));
  t.equal((await server.ended).code, 0);
  t.notOk(existsSync(pidFile));
  await restart();
  t.strictSame((await recorded(product)).sort(), [...acknowledged.keys()].sort());
});
