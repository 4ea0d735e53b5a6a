// Types the client from the committed OpenAPI document, and makes dist/client a package that can be packed alone.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import openapiTS, { astToString } from 'openapi-typescript';
import ts from 'typescript';

const SOURCE = 'packages/client';
const TARGET = 'dist/client';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

const api = astToString(await openapiTS(readJson('docs/openapi.json'), { defaultNonNullable: false }));
for (const name of readdirSync(TARGET)) {
  if (name.endsWith('.d.ts')) rmSync(`${TARGET}/${name}`);
}
writeFileSync(`${SOURCE}/src/api.d.ts`, api);
writeFileSync(`${TARGET}/api.d.ts`, api);

for (const name of readdirSync(`${SOURCE}/src`)) {
  if (/\.(d|test)\.ts$/.test(name)) continue;
  const source = readFileSync(`${SOURCE}/src/${name}`, 'utf8');
  const { outputText, diagnostics } = ts.transpileDeclaration(source, { fileName: name });
  // Each file is read alone, so an export without an annotation would silently become `any`.
  const [problem] = diagnostics;
  if (problem) throw new Error(`${name}: ${ts.flattenDiagnosticMessageText(problem.messageText, '\n')}`);
  const declarations = outputText.replace(/(from '\.\/[\w-]+)\.ts'/g, "$1.js'");
  writeFileSync(`${TARGET}/${name.replace(/\.ts$/, '.d.ts')}`, declarations);
}

const { version, engines } = readJson('package.json');
const manifest = {
  name: 'gudang-client',
  version,
  description: 'The typed client of Gudang, an event-sourced inventory service',
  type: 'module',
  engines,
  sideEffects: false,
  types: './client.d.ts',
  exports: {
    '.': { types: './client.d.ts', default: './client.js' },
    './package.json': './package.json',
  },
  files: ['client.js', '*.d.ts'],
  dependencies: readJson(`${SOURCE}/package.json`).dependencies,
};
writeFileSync(`${TARGET}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
copyFileSync(`${SOURCE}/README.md`, `${TARGET}/README.md`);
