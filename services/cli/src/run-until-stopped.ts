import { setFlagsFromString } from 'node:v8';
import closeWithGrace from 'close-with-grace';
import type { Environment } from './installation.ts';
import type { Part } from './serve.ts';

const STOP_WITHIN_MS = 30_000;

export async function runUntilStopped(environment: Environment, parts: Part[]): Promise<void> {
  const { log } = environment;
  // On a large machine V8 lets the heap grow to four times what is in use before it collects.
  setFlagsFromString('--heap-growing-percent=40');
  // Loaded only here, as are the demo and the importer: the gateway's code takes a second to load.
  const starting = import('./serve.ts').then(({ serve }) => serve(environment, parts));
  const stopping = closeWithGrace(
    // Under `npm start`, one Ctrl-C arrives twice: from the terminal, and passed on by npm.
    { delay: STOP_WITHIN_MS, logger: log, onSecondSignal: () => {} },
    async ({ err, signal }) => {
      if (err) log.fatal({ err }, 'stopping after an unexpected error');
      else log.info({ signal }, 'stopping');
      await (await starting).installation.close();
    },
  );
  await starting.catch((error: unknown) => {
    stopping.uninstall();
    throw error;
  });
}
