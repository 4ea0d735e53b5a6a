// Bundles test files into a folder. Loading each from source would take longer than running it.
import { build } from 'esbuild';
import { BUNDLING } from './bundling.mjs';

const [outdir, ...entryPoints] = process.argv.slice(2);
await build({
  ...BUNDLING,
  entryPoints,
  outdir,
  outbase: 'test',
  outExtension: { '.js': '.mjs' },
  external: [...BUNDLING.external, 'tap', 'zxing-wasm', 'exceljs', '@seriousme/openapi-schema-validator'],
});
