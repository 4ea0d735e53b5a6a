// Types the client from the committed OpenAPI document.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';

const SOURCE = 'packages/client/src/client.ts';
const TYPES = 'packages/client/src/api.d.ts';

const document = JSON.parse(readFileSync('docs/openapi.json', 'utf8'));
writeFileSync(TYPES, astToString(await openapiTS(document, { defaultNonNullable: false })));
copyFileSync(TYPES, 'dist/client/api.d.ts');
const declarations = ts.transpileDeclaration(readFileSync(SOURCE, 'utf8'), {});
writeFileSync('dist/client/client.d.ts', declarations.outputText);
