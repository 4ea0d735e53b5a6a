import { readFileSync } from 'node:fs';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** What worker threads run. Each is looked for by this name, beside the bundle that starts it. */
export const THREAD_PROGRAMS = { 'file-thread': 'services/gateway/src/threads/file-thread.ts' };

/** esbuild's options for the program and for its tests. Only the root package's own dependencies stay outside. */
export const BUNDLING = {
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: [...Object.keys(dependencies), 'pg-native'],
  sourcemap: 'linked',
  sourcesContent: false,
  logLevel: 'warning',
  banner: {
    js: [
      '#!/usr/bin/env node',
      "import { createRequire as createBundleRequire } from 'node:module';",
      'const require = createBundleRequire(import.meta.url);',
    ].join('\n'),
  },
};
