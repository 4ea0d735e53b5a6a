import { constants } from 'node:os';
import { waitAtMost } from '@gudang/database/waiting';
import { type Environment, type Installation, type OpenOptions, openInstallation } from './installation.ts';
import { Lifetime } from './lifetime.ts';
import { stopSignal } from './stop-signal.ts';

/** Work fails once its stores have closed, and then removes what it has half made. */
const TIDY_WITHIN_MS = 1000;

/** Runs a one-off command on the installation. A signal ends the process, after closing the stores. */
export async function runOnce(
  environment: Environment,
  work: (installation: Installation) => Promise<string>,
  options?: OpenOptions,
): Promise<string> {
  const lifetime = new Lifetime(environment.log);
  const interruption = stopSignal().then((signal) => ({ signal }));
  const opening = openInstallation(environment, { ...options, lifetime });
  const working = opening.then(work).then((output) => ({ output }));
  const outcome = await Promise.race([working, interruption]).catch(async (error: unknown) => {
    await lifetime.close();
    throw error;
  });
  if ('output' in outcome) {
    void interruption.then(() => lifetime.hurry());
    await lifetime.close();
    return outcome.output;
  }

  lifetime.hurry();
  await opening.catch(() => {});
  await lifetime.close();
  // What a command says at its end may be a password that it has just set.
  await waitAtMost(
    TIDY_WITHIN_MS,
    working.then(({ output }) => console.log(output)),
  ).catch(() => {});
  console.error(`gudang: interrupted by ${outcome.signal}`);
  process.exit(128 + constants.signals[outcome.signal]);
}
