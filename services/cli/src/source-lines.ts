import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/**
 * Gives a function that puts source files and lines, relative to `root`, in the place of the positions that a stack
 * trace names in the bundles of `folder`. A bundle's map is read when a trace first names it. Node's own
 * --enable-source-maps would read every map at every start.
 */
export function sourceLineNamer(folder: string, root: string): (stack: string) => string {
  const folderUrl = pathToFileURL(folder).href.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const position = new RegExp(`${folderUrl}/([\\w.-]+):(\\d+):(\\d+)`, 'g');
  const maps = new Map<string, SourceMap>();

  function sourceLineOf(bundle: string, line: number, column: number): string | undefined {
    const map =
      maps.get(bundle) ?? new SourceMap(JSON.parse(readFileSync(join(folder, `${bundle}.map`), 'utf8')));
    maps.set(bundle, map);
    const entry = map.findEntry(line - 1, column - 1);
    // On a line of the bundler's own, the nearest entry is that of an earlier line.
    if (!('originalSource' in entry) || entry.generatedLine !== line - 1) return undefined;
    const file = relative(root, resolve(folder, entry.originalSource));
    return `${file.replace(/^.*(?=node_modules)/, '')}:${entry.originalLine + 1}`;
  }

  return (stack) =>
    stack.replace(position, (unchanged, bundle: string, line: string, column: string) => {
      try {
        return sourceLineOf(bundle, Number(line), Number(column)) ?? unchanged;
      } catch {
        // An error has to be logged even if its map has gone.
        return unchanged;
      }
    });
}

const programFolder = dirname(fileURLToPath(import.meta.url));

/** For the stack traces of this program. */
export const nameSourceLines = sourceLineNamer(programFolder, dirname(programFolder));

/** Node prints the stack of an error that nothing catches just after it has told these listeners. */
export function nameSourceLinesOfCrashes(): void {
  process.on('uncaughtExceptionMonitor', (error) => {
    if (typeof error?.stack === 'string') Reflect.set(error, 'stack', nameSourceLines(error.stack));
  });
}
