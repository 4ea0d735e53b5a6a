import { once } from 'node:events';
import { get } from 'node:http';
import { finished } from 'node:stream/promises';
import t from 'tap';
import { stockedProduct, verdict } from '../support/api.ts';
import { startGudang } from '../support/gudang.ts';
import { newTenant } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { times } from '../support/waiting.ts';

const EXPORT = '/reports/export?type=products&format=csv';
const { api, env } = await startGudang(t);

/** Its export is larger than what the sockets between the gateway and a client can hold. */
async function largeTenant() {
  const { owner } = await newTenant(api);
  const { id } = await stockedProduct(owner, 0);
  await owner.read(`/products/${id}`);
  await query(
    env.DATABASE_URL,
    "UPDATE read_models.products SET description = repeat('xx ', 4000000) WHERE id = $1",
    [id],
  );
  return owner;
}

/** Begins an export, and reads no more once its row has begun. */
async function stall(t, { url, token }) {
  const request = get(`${url}/api/v1${EXPORT}`, {
    agent: false,
    headers: { authorization: `Bearer ${token}` },
  });
  t.teardown(() => request.destroy());
  const [response] = await once(request, 'response');
  const ending = finished(response).then(
    () => 'whole',
    () => 'cut off',
  );
  while (response.readableLength < 1000) await once(response, 'readable').then(() => response.read(1));
  return () => response.resume() && ending;
}

t.test('stalled downloads lock no other tenant out', async (t) => {
  const [first, second, third] = await times(3, largeTenant);
  const downloads = await times(3, () => stall(t, first));
  t.equal(verdict(await first.get(EXPORT)), '503 SERVICE_UNAVAILABLE');
  t.equal(verdict(await api.get(EXPORT)), '200', 'while one tenant holds all that it may');

  const others = [await stall(t, second), await stall(t, third)];
  t.equal(verdict(await second.get(EXPORT)), '503 SERVICE_UNAVAILABLE');
  t.equal(verdict(await api.get(EXPORT)), '200', 'while every slot is held');
  const endings = (all) => Promise.all(all.map((readOn) => readOn()));
  t.strictSame((await endings(downloads)).sort(), ['cut off', 'whole', 'whole']);
  t.strictSame(await endings(others), ['whole', 'whole']);
});
