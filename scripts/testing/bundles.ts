import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sourceLineNamer } from '@gudang/cli/source-lines';
import type { Suite } from './suites.ts';

export interface Bundles {
  pathOf(suite: Suite): string;
  /** Puts source lines in the place of the bundles' lines, wherever a text names one. */
  nameSourceLines(text: string): string;
  remove(): void;
}

function bundleNameOf({ name }: Suite): string {
  return name.replace(/\.ts$/, '').replace(/[^\w.-]/g, '_');
}

/** Writes a module that imports the suite's files, and gives its path. */
function entryOf(suite: Suite, folder: string): string {
  const path = join(folder, `${bundleNameOf(suite)}.entry.js`);
  writeFileSync(path, suite.files.map((file) => `import ${JSON.stringify(resolve(file))};\n`).join(''));
  return path;
}

export function bundleTests(suites: Suite[]): Bundles {
  // Under test/node_modules, so that what stays outside the bundles is found from there.
  const folder = mkdtempSync('test/node_modules/.bundles-');
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const entries = suites.map((suite) => `${bundleNameOf(suite)}=${entryOf(suite, folder)}`);
  try {
    execFileSync(process.execPath, ['scripts/build/tests.mjs', folder, ...entries], { stdio: 'inherit' });
  } catch {
    remove();
    console.error('The tests could not be bundled.');
    process.exit(1);
  }
  const url = pathToFileURL(folder).href;
  const nameLines = sourceLineNamer(resolve(folder), process.cwd());
  return {
    pathOf: (suite) => join(folder, `${bundleNameOf(suite)}.mjs`),
    // Node names a file by its URL, and tap by its relative path.
    nameSourceLines: (text) => nameLines(text.replaceAll(url, folder).replaceAll(folder, url)),
    remove,
  };
}
