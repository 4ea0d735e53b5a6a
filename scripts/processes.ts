import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const START_WITHIN_MS = 120_000;

export interface Started {
  child: ChildProcess;
  /** Where it listens, if it does. */
  url: string;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

const children = new Set<ChildProcess>();
process.on('exit', () => {
  for (const child of children) {
    // One that a fault has frozen must wake to take the signal.
    child.kill('SIGCONT');
    child.kill();
  }
});

/** Runs Node with these settings and no others, and waits for its log to say that it is up. */
export async function startNode(
  args: string[],
  settings: NodeJS.ProcessEnv,
  log: string,
  onSpawn?: (child: ChildProcess) => void,
): Promise<Started> {
  const output = openSync(log, 'w');
  const child = spawn(process.execPath, args, {
    env: { PATH: process.env.PATH, ...settings },
    stdio: ['pipe', output, output],
  });
  closeSync(output);
  children.add(child);
  onSpawn?.(child);
  const ended = once(child, 'exit').finally(() => children.delete(child));
  const isUp = args.at(-1) === 'worker' ? /the worker is running()/ : /listening on ([^"\s]+)/;
  async function stop(signal?: NodeJS.Signals): Promise<void> {
    if (child.kill(signal)) await ended;
  }

  const deadline = Date.now() + START_WITHIN_MS;
  while (true) {
    const text = readFileSync(log, 'utf8');
    const url = isUp.exec(text)?.[1];
    if (url !== undefined) return { child, url, stop };
    if (!children.has(child) || Date.now() > deadline)
      throw new Error(`${args.join(' ')} did not start:\n${text.slice(-2000)}`);
    await sleep(5);
  }
}
