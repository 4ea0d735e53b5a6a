// `gudang serve`, built and started again whenever a source file changes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { install, programInputs } from './bootstrap.mjs';

const LOOK_EVERY_MS = 300;

/** Polled, since Node 20's recursive watcher loses a file on Linux once an editor saves it by renaming. */
function stateOfSources() {
  try {
    return programInputs()
      .map((path) => `${path} ${statSync(path).mtimeMs}`)
      .join('\n');
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    return 'a file is being replaced';
  }
}

function startNode(...args) {
  const child = spawn(process.execPath, args, { stdio: 'inherit' });
  const exitCode = once(child, 'exit').then(([code]) => code);
  return {
    exitCode,
    async stop() {
      child.kill();
      await exitCode;
    },
  };
}

/** The last process to leave the embedded Postgres stops it. While this one stays, a restart keeps it running. */
async function holdPostgres() {
  const { register } = await import('tsx/esm/api');
  register();
  const { readSettings } = await import('@gudang/cli/settings');
  const { createLog } = await import('@gudang/cli/log');
  const { useEmbeddedPostgres } = await import('@gudang/database/embedded/embedded-postgres');
  const { database_url, data_dir, log_level } = readSettings(process.env);
  return database_url ? undefined : useEmbeddedPostgres(data_dir, createLog(log_level, 'stderr'));
}

let isStopping = false;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => {
    isStopping = true;
  });
}

install();
const postgres = await holdPostgres();
let server;
let builtState;
try {
  for (; !isStopping; await sleep(LOOK_EVERY_MS)) {
    const state = stateOfSources();
    if (state === builtState) continue;
    builtState = state;
    const isBuilt = (await startNode('scripts/bootstrap.mjs').exitCode) === 0;
    if (isStopping) break;
    if (!isBuilt) {
      console.error('The build failed. Waiting for a change...');
      continue;
    }
    await server?.stop();
    server = startNode('--max-semi-space-size=32', 'dist/gudang.js', 'serve');
  }
} finally {
  await server?.stop();
  await postgres?.release();
}
