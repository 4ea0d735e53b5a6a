/** Waits for `work` to settle, but no longer than this. It may still be running afterwards. */
export function waitAtMost(limit_ms: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, limit_ms);
    work.then(() => resolve(), reject).finally(() => clearTimeout(timer));
  });
}

/** Settles as `work` does, or rejects as soon as the signal aborts. `work` may still be running then. */
export function unlessAborted<Result>(signal: AbortSignal, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
