import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { scratchFolder } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { logged, spawnGudang } from '../support/process.ts';
import { freePort } from '../support/relay.ts';

const bundles = readdirSync('dist').filter((name) => name.endsWith('.js'));

t.test(
  'the package holds the program of its threads, the notices, and a source map for each bundle',
  async (t) => {
    const output = execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'], {
      stdio: 'pipe',
    });
    const packed = JSON.parse(output)[0].files.map(({ path }) => path);
    const wanted = [
      'file-thread.js',
      'THIRD-PARTY-LICENCES.txt',
      'bom.cdx.json',
      'explorer/index.html',
      'explorer/verify.html',
      ...bundles.map((name) => `${name}.map`),
    ];
    t.strictSame(
      wanted.filter((name) => !packed.includes(`dist/${name}`)),
      [],
    );
  },
);

t.test('every library that left code in a bundle is listed, and has a licence text', async (t) => {
  const { components } = JSON.parse(readFileSync('dist/bom.cdx.json', 'utf8'));
  const code = [...bundles, 'explorer/explorer.js']
    .map((name) => readFileSync(`dist/${name}`, 'utf8'))
    .join('\n');
  // esbuild heads each module's code with its path.
  const headings = code.matchAll(/^ *\/\/ node_modules\/.*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm);
  const inBundles = new Set([...headings].map(([, name]) => name));
  t.strictSame([...new Set(components.map(({ name }) => name))].sort(), [...inBundles].sort());

  const [, ...parts] = readFileSync('dist/THIRD-PARTY-LICENCES.txt', 'utf8').split(/^={80}\n/m);
  const withoutText = components.filter(({ name, version }) => {
    const title = parts.findIndex((part) => part.startsWith(`${name} ${version} (`));
    return title < 0 || !/permission|licen[cs]e|redistribution/i.test(parts[title + 1]);
  });
  t.strictSame(withoutText, []);
});

t.test('a bundled library without a licence fails the build', async (t) => {
  const folder = join(scratchFolder(t), 'node_modules/stray');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{"name": "stray", "version": "1.0.0"}');
  const metafile = { outputs: { 'out.js': { inputs: { [`${folder}/index.js`]: { bytesInOutput: 1 } } } } };
  const script = `
    import { bundledLibraries } from './scripts/build/libraries.mjs';
    bundledLibraries([${JSON.stringify(metafile)}]);`;
  const result = spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8' });
  hasFields(t, result, { status: 1, stderr: /stray 1.0.0 is bundled, but names no licence/ });
});

t.test('a logged error names the source lines where it arose', async (t) => {
  const gateway = spawnGudang(t, ['gateway'], {
    PORT: '0',
    DATABASE_URL: `postgres://nobody@127.0.0.1:${await freePort()}/absent`,
    GUDANG_DATA_DIR: scratchFolder(t),
    GUDANG_JWT_SECRET: 'a secret for tests, and long enough',
  });
  const { stack } = JSON.parse(await logged(gateway, /^(.*"stack".*)\n/m)).err;
  t.notMatch(stack, '/dist/');
  const [, file, line] = /((?:packages|services)\/\S+\.ts):(\d+)/.exec(stack);
  t.match(readFileSync(file, 'utf8').split('\n')[line - 1], /new |await |\(/);
});
