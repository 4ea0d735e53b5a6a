import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { freePort } from './relay.ts';
import { until } from './waiting.ts';

/** Test options that skip where there is no Redis. In CI a skip fails the run. */
export const NEEDS_REDIS = {
  skip: spawnSync('redis-server', ['--version']).error && 'redis-server is not installed',
};

/** A real Redis on loopback that keeps nothing on disk, so `kill` loses all that it held. */
export async function redisServer(t) {
  const port = await freePort();
  let stop = async () => {};
  async function start() {
    const child = spawn('redis-server', ['--port', String(port), '--bind', '127.0.0.1', '--save', '']);
    const ended = once(child, 'close');
    stop = async () => {
      child.kill('SIGKILL');
      await ended;
    };
    let output = '';
    child.stdout.on('data', (chunk) => (output += chunk));
    await until(() => output.includes('Ready to accept'), 'Redis');
  }
  await start();
  t.teardown(() => stop());
  /** Runs one command. Give the password once there is one. */
  const command = (words: string, password?: string) =>
    execFileSync('redis-cli', ['-h', '127.0.0.1', '-p', String(port), ...words.split(' ')], {
      env: { PATH: process.env.PATH, REDISCLI_AUTH: password },
    });
  return { command, url: `redis://127.0.0.1:${port}`, start, kill: () => stop() };
}
