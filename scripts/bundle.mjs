// Bundles the workspace into dist/.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { BUNDLING } from './bundling.mjs';

for (const name of existsSync('dist') ? readdirSync('dist') : [])
  if (name !== 'client') rmSync(`dist/${name}`);
await build({ ...BUNDLING, entryPoints: { gudang: 'services/cli/src/main.ts' }, outdir: 'dist' });
