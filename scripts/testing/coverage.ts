// Line coverage by source file. V8 says which characters of a bundle ran, and its source map says whose they are.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decode } from '@jridgewell/sourcemap-codec';

/** For each source file, whether each of its lines of code ran. */
export type LineCoverage = Map<string, Map<number, boolean>>;

interface ScriptCoverage {
  url: string;
  functions: { ranges: { startOffset: number; endOffset: number; count: number }[] }[];
}

interface Bundle {
  length: number;
  /** Where in the bundle each of our source lines begins. */
  starts: { offset: number; file: string; line: number }[];
}

/** Brackets, and the names of an import or an export, which esbuild maps although they do nothing. */
const NO_CODE = /^[\s()[\]{};,]*$|^\s*(import|export \{|\} from|\} else \{|\} finally \{)/;

function isOurSource(file: string): boolean {
  return (
    /^(packages|projections|services)\/.*\.ts$/.test(file) &&
    !/\.test\.ts$|\/(testing|node_modules)\//.test(file)
  );
}

function readBundle(path: string): Bundle {
  const code = readFileSync(path, 'utf8');
  const map: { sources: string[]; mappings: string } = JSON.parse(readFileSync(`${path}.map`, 'utf8'));
  const sources = map.sources.map((source) => {
    const file = relative('.', resolve(dirname(path), source));
    return isOurSource(file) ? { file, lines: readFileSync(file, 'utf8').split('\n') } : undefined;
  });
  const starts: Bundle['starts'] = [];
  const seen = new Set<string>();
  let lineOffset = 0;
  for (const segments of decode(map.mappings)) {
    for (const [column, sourceIndex = -1, lineIndex = 0] of segments) {
      const source = sources[sourceIndex];
      const key = `${sourceIndex}:${lineIndex}`;
      // At the start of a line, esbuild repeats the last mapping of the line before.
      if (!source || seen.has(key) || NO_CODE.test(source.lines[lineIndex] ?? '')) continue;
      seen.add(key);
      starts.push({ offset: lineOffset + column, file: source.file, line: lineIndex + 1 });
    }
    lineOffset = code.indexOf('\n', lineOffset) + 1;
  }
  return { length: code.length, starts };
}

/** One byte a character. Ranges nest, and the innermost has the say. */
function charactersThatRan({ functions }: ScriptCoverage, length: number): Uint8Array {
  const ranges = functions.flatMap(({ ranges }) => ranges);
  ranges.sort((one, other) => one.startOffset - other.startOffset || other.endOffset - one.endOffset);
  const ran = new Uint8Array(length);
  for (const { startOffset, endOffset, count } of ranges) ran.fill(count > 0 ? 1 : 0, startOffset, endOffset);
  return ran;
}

export class Coverage {
  readonly lines: LineCoverage = new Map();
  readonly #bundles = new Map<string, Bundle>();

  /** Every line of the built program counts, whether or not a test loads it. */
  constructor() {
    for (const name of readdirSync('dist')) {
      if (name.endsWith('.js')) this.#mark(this.#bundleAt(resolve('dist', name)), new Uint8Array());
    }
  }

  /** Counts what runs in the processes that `work` starts with these variables, and in their children. */
  async during<Result>(work: (env: NodeJS.ProcessEnv) => Promise<Result>): Promise<Result> {
    const folder = mkdtempSync(join(tmpdir(), 'gudang-coverage-'));
    try {
      return await work({ NODE_V8_COVERAGE: folder });
    } finally {
      for (const name of readdirSync(folder)) this.#addProcess(readFileSync(join(folder, name), 'utf8'));
      rmSync(folder, { recursive: true, force: true });
    }
  }

  #addProcess(report: string): void {
    let scripts: ScriptCoverage[];
    try {
      scripts = JSON.parse(report).result;
    } catch {
      // The process was killed while it wrote.
      return;
    }
    for (const script of scripts) {
      if (!script.url.startsWith('file:')) continue;
      const path = fileURLToPath(script.url);
      const isBundle = /^(dist|test\/node_modules\/\.bundles-\w+)$/.test(relative('.', dirname(path)));
      if (!isBundle || !existsSync(`${path}.map`)) continue;
      const bundle = this.#bundleAt(path);
      this.#mark(bundle, charactersThatRan(script, bundle.length));
    }
  }

  #bundleAt(path: string): Bundle {
    const bundle = this.#bundles.get(path) ?? readBundle(path);
    this.#bundles.set(path, bundle);
    return bundle;
  }

  #mark(bundle: Bundle, ran: Uint8Array): void {
    for (const { offset, file, line } of bundle.starts) {
      const lines = this.lines.get(file) ?? new Map<number, boolean>();
      this.lines.set(file, lines);
      lines.set(line, lines.get(line) || ran[offset] === 1);
    }
  }
}
