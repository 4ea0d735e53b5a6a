import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR2'] as const;

/** Node resets a terminal as it exits, and crashes if that has hung up, unless the descriptor is closed. */
function closeDeadTerminalAtExit(): void {
  const terminals = [0, 1, 2].filter(isatty);
  process.on('exit', () => {
    for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
  });
}

/**
 * Resolves at the first signal to stop, and ignores the later ones: under `npm start` one Ctrl-C
 * arrives twice, from the terminal and passed on by npm. (close-with-grace exits at the second.)
 */
export function stopSignal(): Promise<NodeJS.Signals> {
  closeDeadTerminalAtExit();
  return new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve(signal));
  });
}
