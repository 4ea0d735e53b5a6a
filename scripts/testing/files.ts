// Which test files there are, and the order in which to start them.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Tests in these folders sit beside their source, and need no database. */
export const RULE_FOLDERS = ['packages', 'projections'];
export const ALL_FOLDERS = ['test', ...RULE_FOLDERS];

/** These spend most of their time waiting for a timeout, a retry or a process, and little on a core. */
const WAITING = /^test\/(processes\/|going-back\/|webhooks\/|journal\/eventstore-)/;
const DURATIONS = 'node_modules/.cache/gudang-test-seconds.json';

function filesBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name === 'node_modules') return [];
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesBelow(path) : [path];
  });
}

/** Those whose paths hold one of the words, or all if there is no word. */
export function testFiles(folders: string[], words: string[]): string[] {
  return folders
    .flatMap(filesBelow)
    .filter((path) => path.endsWith('.test.ts'))
    .filter((path) => words.length === 0 || words.some((word) => path.includes(word)));
}

export function needsPostgres(file: string): boolean {
  return file.startsWith('test/');
}

export function mostlyWaits(file: string): boolean {
  return WAITING.test(file);
}

function knownDurations(): Record<string, number> {
  try {
    return JSON.parse(readFileSync(DURATIONS, 'utf8'));
  } catch {
    return {};
  }
}

export function rememberDurations(secondsByFile: Record<string, number>): void {
  mkdirSync(dirname(DURATIONS), { recursive: true });
  writeFileSync(DURATIONS, JSON.stringify({ ...knownDurations(), ...secondsByFile }));
}

/** A long file that starts last would run alone. One that has never run is judged by its size. */
export function longestFirst(files: string[]): string[] {
  const known = knownDurations();
  const seconds = (file: string): number =>
    known[file] ?? (needsPostgres(file) ? statSync(file).size / 500 : 0);
  return files.toSorted((one, other) => seconds(other) - seconds(one));
}
