/** A time in which the journal's store acknowledged commands that it was going to lose. */
export interface RiskWindow {
  began_at: number;
  ended_at: number;
  /** Every revision up to this one had been acknowledged before, and so must survive. */
  safe_revision: number;
}

/** When the store was made to lose what it acknowledged. Outside these windows nothing may be lost. */
export class Risks {
  readonly windows: RiskWindow[] = [];
  /** The highest revision that a command outside every window has been answered with. */
  safeRevision = 0;
  /** Settles when no window is open. */
  over: Promise<unknown> = Promise.resolve();

  during(loseSomething: () => Promise<void>): Promise<void> {
    const window = {
      began_at: Date.now(),
      ended_at: Number.POSITIVE_INFINITY,
      safe_revision: this.safeRevision,
    };
    this.windows.push(window);
    const losing = loseSomething().finally(() => {
      window.ended_at = Date.now();
    });
    this.over = losing.catch(() => {});
    return losing;
  }

  /** Whether a window has been open at any time since then. */
  since(time: number): boolean {
    return (this.windows.at(-1)?.ended_at ?? 0) >= time;
  }
}
