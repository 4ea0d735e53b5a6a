import { readFileSync } from 'node:fs';
import t from 'tap';
import { generatedFiles } from '../../scripts/contract/generated.ts';
import { startGudang } from '../support/gudang.ts';

t.test('the generated files are current, and the OpenAPI document is the one that is served', async (t) => {
  for (const [path, text] of Object.entries(await generatedFiles()))
    t.ok(readFileSync(path, 'utf8') === text, `${path} is as \`npm run generate\` writes it`);
  const { url } = await startGudang(t);
  t.ok(
    JSON.stringify(JSON.parse(readFileSync('docs/openapi.json', 'utf8'))) ===
      (await (await fetch(`${url}/openapi.json`)).text()),
  );
});
