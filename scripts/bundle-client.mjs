// Types the client from the committed OpenAPI document, and builds what `gudang/client` exports.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';

const [SOURCE, TYPES] = ['packages/client/src/client.ts', 'packages/client/src/api.d.ts'];

const document = JSON.parse(readFileSync('docs/openapi.json', 'utf8'));
writeFileSync(TYPES, astToString(await openapiTS(document, { defaultNonNullable: false })));
await build({ entryPoints: [SOURCE], outfile: 'dist/client/client.js', format: 'esm', logLevel: 'warning' });
copyFileSync(TYPES, 'dist/client/api.d.ts');
writeFileSync(
  'dist/client/client.d.ts',
  ts.transpileDeclaration(readFileSync(SOURCE, 'utf8'), {}).outputText,
);
