const LOOKS = 10;

/** The server said nothing for too long. */
export class NoAnswer extends Error {
  constructor(timeout_ms: number) {
    super(`no answer in ${timeout_ms} ms`);
  }
}

export interface SilenceTimer {
  heard(): void;
  stop(): void;
}

/**
 * Calls `onSilence` once nothing has been heard for `timeout_ms`. It counts its own looks and not the
 * clock, so a stall of this process, during which an answer waits unread, counts as one look.
 */
export function silenceTimer(timeout_ms: number, onSilence: (error: NoAnswer) => void): SilenceTimer {
  let silentLooks = 0;
  let verdict: NodeJS.Immediate | undefined;
  const looking = setInterval(() => {
    silentLooks++;
    // Timers run before sockets are read, and immediates after.
    if (silentLooks === LOOKS) verdict = setImmediate(() => onSilence(new NoAnswer(timeout_ms)));
  }, timeout_ms / LOOKS);
  function heard(): void {
    silentLooks = 0;
    clearImmediate(verdict);
  }
  return {
    heard,
    stop() {
      heard();
      clearInterval(looking);
    },
  };
}
