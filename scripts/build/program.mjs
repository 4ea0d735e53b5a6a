// Bundles the workspace into dist/: the program, the client, the explorer, their source maps, and the notices of the libraries.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { buildExplorer } from './explorer.mjs';
import { bundledLibraries } from './libraries.mjs';
import { byLine } from './line-maps.mjs';
import { billOfMaterials, licenceTexts } from './notices.mjs';
import { BUNDLING, THREAD_PROGRAMS } from './options.mjs';

/** esbuild has already printed what is wrong with the source. */
function endQuietly(error) {
  if (!error.errors?.length) throw error;
  process.exit(1);
}

const program = await build({
  ...BUNDLING,
  entryPoints: { gudang: 'services/cli/src/main.ts', ...THREAD_PROGRAMS },
  outdir: 'dist',
  metafile: true,
  write: false,
}).catch(endQuietly);
const client = await build({
  entryPoints: ['packages/client/src/client.ts'],
  outfile: 'dist/client/client.js',
  bundle: true,
  format: 'esm',
  platform: 'neutral',
  external: BUNDLING.external,
  logLevel: 'warning',
  metafile: true,
  write: false,
}).catch(endQuietly);
const explorer = await buildExplorer().catch(endQuietly);
const libraries = bundledLibraries([program.metafile, client.metafile, ...explorer.metafiles]);

// Only now, so that a build that fails leaves the last one whole.
mkdirSync('dist/client', { recursive: true });
for (const name of readdirSync('dist')) {
  if (name !== 'client') rmSync(`dist/${name}`, { recursive: true });
}
mkdirSync('dist/explorer');
for (const [name, text] of Object.entries(explorer.files)) writeFileSync(`dist/explorer/${name}`, text);
for (const file of [...program.outputFiles, ...client.outputFiles]) {
  const content = file.path.endsWith('.map') ? byLine(file.text) : file.contents;
  writeFileSync(file.path, content, { mode: file.path.endsWith('gudang.js') ? 0o755 : 0o644 });
}
writeFileSync('dist/THIRD-PARTY-LICENCES.txt', licenceTexts(libraries));
writeFileSync('dist/bom.cdx.json', `${JSON.stringify(billOfMaterials(libraries), null, 2)}\n`);
