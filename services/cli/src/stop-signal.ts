export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR2'] as const;

/**
 * Resolves at the first signal to stop, and ignores the later ones: under `npm start` one Ctrl-C
 * arrives twice, from the terminal and passed on by npm. (close-with-grace exits at the second.)
 */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, () => resolve(signal));
  });
}
