import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import t from 'tap';
import { scratchFolder } from '../support/environment.ts';

/** A line under `@ts-expect-error` fails the check if it compiles. */
const PROGRAM = `
import { createClient } from 'gudang-client';
const gudang = createClient({ url: '' });
const params = { path: { id: '' } };

for await (const product of gudang.list('/api/v1/products', { params: { query: { limit: 5 } } })) {
  product.sku satisfies string;
  // @ts-expect-error
  product.colour;
}
for await (const row of gudang.list('/api/v1/reports/inventory-value')) row.sku satisfies string | null;
for await (const page of gudang.pages('/api/v1/lots/{id}/movements', { params })) page.data.pagination.total;
// @ts-expect-error
gudang.list('/api/v1/settings');
// @ts-expect-error
gudang.list('/api/v1/lots/{id}/movements');
// @ts-expect-error
gudang.list('/api/v1/products', { params: { query: { colour: 'red' } } });

const loaded = await gudang.importFile('products', '', { params: { query: { 'map[sku]': 'Item' } } });
loaded.data?.created satisfies number | undefined;
// @ts-expect-error
loaded.data?.colour;
// @ts-expect-error
gudang.importFile('planets', '');
// @ts-expect-error
gudang.importFile('products', '', { params: { query: { 'map[colour]': 'Item' } } });
(await gudang.setProductImage('', new Uint8Array())).data?.sku satisfies string | undefined;
(await gudang.download('/api/v1/sales/{id}/print', { params })).data satisfies File | undefined;
// @ts-expect-error
gudang.download('/api/v1/products');
(await gudang.getExact('/api/v1/products/{id}', { params })).data?.min_stock satisfies string | undefined;

for await (const message of gudang.follow({ after: 1 })) {
  if (message.kind === 'event') message.event.revision satisfies number;
  // @ts-expect-error
  else message.event;
}
`;

t.test('the packed client loads and is typed with only its own dependencies', async (t) => {
  const folder = scratchFolder(t);
  const output = execFileSync('npm', ['pack', resolve('dist/client'), '--json', '--offline'], {
    cwd: folder,
  });
  const [{ filename, files }] = JSON.parse(output);
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  t.equal(filename, `gudang-client-${version}.tgz`);
  t.strictSame(
    files
      .map(({ path }) => path)
      .filter((path) => !path.endsWith('.d.ts'))
      .sort(),
    ['README.md', 'client.js', 'package.json'],
  );

  const installed = join(folder, 'node_modules/gudang-client');
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['-xzf', join(folder, filename), '-C', installed, '--strip-components=1']);
  const { dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  t.strictSame(Object.keys(dependencies), ['eventsource-parser', 'openapi-fetch']);
  for (const name of Object.keys(dependencies)) {
    symlinkSync(realpathSync(`packages/client/node_modules/${name}`), join(folder, 'node_modules', name));
  }
  const code = readFileSync(join(installed, 'client.js'), 'utf8');
  const imported = new Set([...code.matchAll(/^import .*"(.+)";$/gm)].map(([, name]) => name));
  t.strictSame([...imported].sort(), Object.keys(dependencies), 'it imports nothing of Node');

  const run = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' }).stdout;
  t.equal(
    run('--input-type=module', '-e', "console.log(Object.keys(await import('gudang-client')))"),
    "[ 'ApiError', 'createClient' ]\n",
  );
  writeFileSync(join(folder, 'use.mts'), PROGRAM);
  const tsc = resolve('scripts/node_modules/typescript/bin/tsc');
  const check = spawnSync(
    process.execPath,
    [tsc, '--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'use.mts'],
    { cwd: folder, encoding: 'utf8' },
  );
  t.strictSame([check.status, check.stdout], [0, '']);
});
