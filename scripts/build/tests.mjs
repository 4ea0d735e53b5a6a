// Bundles test files into a folder. Loading each from source would take longer than running it.
// Its arguments are the folder, and then NAME=FILE for each bundle.
import { build } from 'esbuild';
import { BUNDLING, THREAD_PROGRAMS } from './options.mjs';

const [outdir, ...entries] = process.argv.slice(2);
await build({
  ...BUNDLING,
  entryPoints: { ...Object.fromEntries(entries.map((entry) => entry.split('='))), ...THREAD_PROGRAMS },
  outdir,
  outExtension: { '.js': '.mjs' },
  // The runner reads the maps, and only after a failure or for coverage.
  sourcemap: 'external',
  external: [
    ...BUNDLING.external,
    'tap',
    'playwright-core',
    'zxing-wasm',
    'exceljs',
    '@seriousme/openapi-schema-validator',
  ],
});
