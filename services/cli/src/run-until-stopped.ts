import closeWithGrace from 'close-with-grace';
import { tuneEngine } from './engine-tuning.ts';
import type { Environment } from './installation.ts';
import { Lifetime } from './lifetime.ts';
import { type Part, type Running, serve } from './serve.ts';
import { STOP_SIGNALS, stopSignal } from './stop-signal.ts';

/** Leaves time to stop the embedded Postgres when a store keeps the rest of the stop waiting. */
const HURRY_AFTER_MS = 18_000;
const STOP_WITHIN_MS = 30_000;
/** A handler returns to the instruction that crashed, so with one the process would spin and never end. */
const CRASH_SIGNALS = ['SIGILL', 'SIGTRAP', 'SIGABRT', 'SIGBUS', 'SIGFPE', 'SIGSEGV'] as const;

/** Rejects if the start fails. After a signal or an unexpected error, it ends the process itself. */
export async function runUntilStopped(
  environment: Environment,
  parts: Part[],
  whenServing?: (running: Running) => Promise<void>,
): Promise<void> {
  const { log } = environment;
  tuneEngine();
  const lifetime = new Lifetime(log, { is_patient: true });
  let isServing = false;
  let stopping: Promise<void> | undefined;

  async function stop(): Promise<void> {
    // A process that has served nobody has nothing to finish.
    if (isServing) setTimeout(() => lifetime.hurry(), HURRY_AFTER_MS);
    else lifetime.hurry();
    await starting.catch(() => {});
    await lifetime.close();
  }

  const grace = closeWithGrace(
    { delay: STOP_WITHIN_MS, logger: log, skip: [...STOP_SIGNALS, ...CRASH_SIGNALS] },
    async ({ err }) => {
      if (err) log.fatal({ err }, 'stopping after an unexpected error');
      stopping ??= stop();
      await stopping;
    },
  );
  void stopSignal().then((signal) => {
    log.info({ signal }, 'stopping');
    if (!stopping) grace.close();
  });

  const starting = serve(environment, parts, lifetime);
  try {
    const running = await starting;
    isServing = true;
    await whenServing?.(running).catch(
      (err: unknown) => stopping ?? log.error({ err }, 'the server runs, but its start did not finish'),
    );
  } catch (error) {
    if (stopping) return;
    grace.uninstall();
    throw error;
  }
}
