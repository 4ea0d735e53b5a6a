// Installs and builds, each only when its inputs have changed. It needs nothing but Node and npm.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

const PNPM = 'pnpm@10.34.9';
/** What is installed, generated or only for tests. */
const NO_SOURCE = /^(node_modules|testing)$|\.(d|test)\.ts$/;

/** Runs a program in the root, and ends this process if it fails. */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs one of the tools that scripts/package.json lists. */
export function runTool(name, ...args) {
  run(join(root, 'scripts/node_modules/.bin', name), args);
}

function sourcesIn(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (NO_SOURCE.test(entry.name)) return [];
    return entry.isDirectory() ? sourcesIn(join(folder, entry.name)) : [join(folder, entry.name)];
  });
}

function whenChanged(files, stampPath, step) {
  const hash = createHash('sha256').update(`${process.platform} ${process.arch}`);
  for (const file of files.sort()) hash.update(file).update(readFileSync(join(root, file)));
  const digest = hash.digest('hex');
  const stamp = join(root, stampPath);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  step();
  writeFileSync(stamp, digest);
}

// Their output goes to standard error, so that it never mixes with what a command prints.
const QUIET = { stdio: ['ignore', 2, 2] };

/** What decides the content of node_modules, and so of the bundle. */
function dependencyFiles() {
  return ['pnpm-lock.yaml', 'pnpm-workspace.yaml', ...sourcesIn('patches')];
}

export function install() {
  whenChanged(dependencyFiles(), 'node_modules/.gudang-installed', () => {
    console.error('Installing dependencies...');
    // npm hands its own options to scripts, and these would send the install elsewhere or skip it.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(
        ([name]) => !/^npm_config_(global|location|dry_run|prefix)$/i.test(name),
      ),
    );
    const args = ['--yes', PNPM, 'install', '--frozen-lockfile', '--prod=false', '--reporter=append-only'];
    run('npx', args, { ...QUIET, env, shell: process.platform === 'win32' });
  });
}

/** What decides the content of dist/. */
export function programInputs() {
  const sources = ['packages', 'projections', 'services', 'scripts/build'].flatMap(sourcesIn);
  return [...sources, ...dependencyFiles(), 'package.json'];
}

export function build() {
  install();
  whenChanged(programInputs(), 'dist/.built', () => {
    console.error('Building...');
    run(process.execPath, ['scripts/build/program.mjs'], QUIET);
  });
}

/** The client's types and manifest too, which running the service does not need. */
export function buildAll() {
  build();
  const script = 'scripts/build/client-types.mjs';
  const inputs = [...sourcesIn('packages/client'), 'package.json', 'docs/openapi.json', script];
  whenChanged(inputs, 'dist/client/.built', () => run(process.execPath, [script], QUIET));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) buildAll();
