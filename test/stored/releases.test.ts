import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { eventTypes } from '@gudang/domain/events';
import t from 'tap';
import { apiBreaks, viewBreaks } from '../contract/breaking.ts';
import { inlined } from '../contract/inline.ts';
import { PASSWORD, signIn } from '../support/api.ts';
import { newInstallation } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { startParts, testClock } from '../support/gudang.ts';
import { runGudang } from '../support/process.ts';
import { allReports } from '../support/reports.ts';
import { RECORDED_UNTIL, RELEASES, viewColumns } from './releases.ts';
import { corrected } from './releases-corrected.ts';
import { tagsRefused } from './tags-refused.ts';

const json = (path) => JSON.parse(path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path));
const current = json('docs/openapi.json');

for (const folder of RELEASES) {
  t.test(`what ${folder} stored loads, verifies and gives the same reports`, async (t) => {
    const checkpoint = ['--checkpoint', `${folder}/checkpoint.json`];
    const file = ['verify', '--file', `${folder}/journal.ndjson`];
    t.equal((await runGudang(t, file)).stdout, readFileSync(`${folder}/stock.txt`, 'utf8'));

    const [env, clock] = [await newInstallation(t), testClock()];
    clock.set(RECORDED_UNTIL);
    t.equal((await runGudang(t, ['restore', `${folder}/backup.gz`], env)).code, 0);
    hasFields(t, await runGudang(t, ['verify', ...checkpoint], env), { code: 0, stderr: '' });
    const api = await signIn(
      (await startParts(t, env, ['gateway', 'worker'], clock)).url,
      'superadmin',
      PASSWORD,
      'stored',
    );
    t.strictSame(
      await allReports(api, Object.keys(json(`${folder}/reports.json`))),
      corrected(folder, json(`${folder}/reports.json`)),
    );
    // The opening is worked back from the present stock, so it is 0 only if the entries explain all of that.
    const rolled = await api.read('/reports/roll-forward?start_date=2000-01-01');
    t.ok(rolled.summary.closing > 0);
    t.strictSame(
      rolled.data.filter(({ opening, opening_qty }) => opening !== 0 || opening_qty !== 0),
      [],
    );
    t.equal(rolled.summary.moves, 0);
    t.strictSame(viewBreaks(json(`${folder}/views.json`), await viewColumns(env.DATABASE_URL)), []);
    t.strictSame(apiBreaks(json(`${folder}/openapi.json.gz`), current), []);
    const { tried, refused } = await tagsRefused(api);
    t.ok(tried > 0);
    t.strictSame(refused, []);
  });
}

t.test('the stored backups hold every event type', async (t) => {
  const text = RELEASES.map((folder) => gunzipSync(readFileSync(`${folder}/backup.gz`))).join();
  t.strictSame(
    eventTypes.flatMap(({ type, version }) =>
      text.includes(`"type":"${type}","version":${version}`) ? [] : type,
    ),
    [],
  );
});

t.test('the check names a breaking change, and passes an addition', async (t) => {
  const changed = inlined(current);
  const { post } = changed.paths['/api/v1/stock/in'];
  const [request, response] = [post.requestBody, post.responses[201]].map(
    ({ content }) => content['application/json'].schema,
  );
  Object.assign(request.properties, { extra: { type: 'string' } });
  Object.assign(response.properties, { extra: { type: 'string' } });
  t.strictSame(apiBreaks(current, changed), []);

  delete changed.paths['/api/v1/stock/out'];
  delete response.properties.notes;
  response.properties.new_stock.type = ['integer', 'null'];
  request.required.push('extra');
  request.properties.quantity.maximum = 5;
  t.strictSame(apiBreaks(current, changed), [
    'post /api/v1/stock/in body.extra is now required',
    'post /api/v1/stock/in body.quantity has a lower maximum',
    'post /api/v1/stock/in 201.notes is gone',
    'post /api/v1/stock/in 201.new_stock has another type',
    'post /api/v1/stock/out is gone',
  ]);
  t.strictSame(viewBreaks({ lots: ['a text', 'b date'] }, { lots: ['a text', 'b text', 'c text'] }), [
    'lots has lost b date',
  ]);
});
