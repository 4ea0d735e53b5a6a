import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { until } from './waiting.ts';

const GUDANG = resolve('dist/gudang.js');

/** Runs the built `gudang` command, with these settings and no others. */
export function spawnGudang(t, args: string[], env, input = '') {
  const child = spawn(process.execPath, [GUDANG, ...args], { env: { PATH: process.env.PATH, ...env } });
  child.stdin.end(input);
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) child[name].on('data', (chunk) => (output[name] += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return ended;
  };
  t.teardown(() => stop());
  return { child, output, ended, stop };
}

export function runGudang(t, args: string[], env = {}, input = '') {
  return spawnGudang(t, args, env, input).ended;
}

/** Waits for a line of a process's log, and gives what the pattern's group matched. */
export async function logged({ child, output }, line: RegExp) {
  const [, found] = await until(() => {
    if (child.exitCode !== null) throw new Error(`gudang ended: ${output.stderr}`);
    return line.exec(output.stdout);
  }, String(line));
  return found;
}

export async function startProcess(t, command: 'serve' | 'gateway' | 'worker', env) {
  const started = spawnGudang(t, [command], env);
  const isUp = command === 'worker' ? /the worker is running/ : /listening on ([^"]+)/;
  return { ...started, url: await logged(started, isUp) };
}

/** A gateway that need not get any further than answering health checks. */
export async function beginProcess(t, command: 'serve' | 'gateway', env) {
  const started = spawnGudang(t, [command], env);
  return { ...started, url: await logged(started, /health checks at ([^"]+)/) };
}

export async function readiness({ url }) {
  const response = await fetch(`${url}/health/ready`);
  return { code: response.status, ...(await response.json()) };
}
