import { readFileSync } from 'node:fs';
import t from 'tap';
import { generatedFiles } from '../../scripts/contract/generated.ts';
import { startGudang } from '../support/gudang.ts';

t.test('the generated files are current, and the OpenAPI document is the one that is served', async (t) => {
  for (const [path, text] of Object.entries(await generatedFiles()))
    t.ok(readFileSync(path, 'utf8') === text, `${path} is as \`npm run generate\` writes it`);
  const { url } = await startGudang(t);
  const written = JSON.parse(readFileSync('docs/openapi.json', 'utf8'));
  const served = await (await fetch(`${url}/openapi.json`)).text();
  t.ok(
    served === JSON.stringify({ ...written, servers: [{ url, description: 'Gudang' }] }),
    'with its own address',
  );

  const proxied = await fetch(`${url}/openapi.json`, { headers: { 'x-forwarded-proto': 'https' } });
  t.equal((await proxied.json()).servers[0].url, url.replace('http:', 'https:'));
  const shown = await (await fetch(`${url}/docs/json`)).json();
  t.strictSame(Object.keys(shown.paths), Object.keys(written.paths));
  t.equal(shown.servers[0].url, '/');
  t.notOk(JSON.stringify(shown).includes('$guid'), 'the page would send every command under this one key');
});
