import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sourceLineNamer } from '@gudang/cli/source-lines';

export interface Bundles {
  folder: string;
  pathOf(file: string): string;
  /** Puts source lines in the place of the bundles' lines, wherever a text names one. */
  nameSourceLines(text: string): string;
  remove(): void;
}

function nameOf(file: string): string {
  return file.replace(/\.ts$/, '').replace(/[^\w.-]/g, '_');
}

export function bundleTests(files: string[]): Bundles {
  // Under test/node_modules, so that what stays outside the bundles is found from there.
  const folder = mkdtempSync('test/node_modules/.bundles-');
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const entries = files.map((file) => `${nameOf(file)}=${file}`);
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
    folder,
    pathOf: (file) => join(folder, `${nameOf(file)}.mjs`),
    // Node names a file by its URL, and tap by its relative path.
    nameSourceLines: (text) => nameLines(text.replaceAll(url, folder).replaceAll(folder, url)),
    remove,
  };
}
