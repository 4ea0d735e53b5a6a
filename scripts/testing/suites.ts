// Which tests there are, and the order in which to start them.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Tests in these folders sit beside their source, and need no database. */
export const RULE_FOLDERS = ['packages', 'projections'];
export const ALL_FOLDERS = ['test', ...RULE_FOLDERS];

/** These spend most of their time waiting for a timeout, a retry or a process, and little on a core. */
const WAITING = /^test\/(processes\/|going-back\/|webhooks\/|journal\/eventstore-)/;
const BYTES_A_SECOND = 500;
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

/** What one process runs. */
export interface Suite {
  name: string;
  files: string[];
}

/** A file that puts off an import does so to change something first, and must find nothing loaded yet. */
function runsAlone(file: string): boolean {
  return file.startsWith('test/') || readFileSync(file, 'utf8').includes('await import(');
}

/**
 * Each file under test/ has a process to itself. The files beside a package's source share one, since starting a
 * process takes far longer than any of them.
 */
export function suitesOf(files: string[]): Suite[] {
  const suites = new Map<string, Suite>();
  for (const file of files) {
    const name = runsAlone(file) ? file : file.replace(/\/src\/.*/, '');
    const suite = suites.get(name) ?? { name, files: [] };
    suite.files.push(file);
    suites.set(name, suite);
  }
  return [...suites.values()];
}

export function needsPostgres({ name }: Suite): boolean {
  return name.startsWith('test/');
}

export function mostlyWaits({ name }: Suite): boolean {
  return WAITING.test(name);
}

function knownDurations(): Record<string, number> {
  try {
    return JSON.parse(readFileSync(DURATIONS, 'utf8'));
  } catch {
    return {};
  }
}

export function rememberDurations(secondsByName: Record<string, number>): void {
  mkdirSync(dirname(DURATIONS), { recursive: true });
  writeFileSync(DURATIONS, JSON.stringify({ ...knownDurations(), ...secondsByName }));
}

/** A long suite that starts last would run alone. One that has never run is judged by its size. */
export function longestFirst(suites: Suite[]): Suite[] {
  const known = knownDurations();
  const seconds = (suite: Suite): number =>
    known[suite.name] ?? (needsPostgres(suite) ? statSync(suite.name).size / BYTES_A_SECOND : 0);
  return suites.toSorted((one, other) => seconds(other) - seconds(one));
}
