const HOUR_MS = 3_600_000;

/** What happened in the last 60 minutes. Its owner keeps it short, by adding nothing past a limit. */
export class PastHour {
  readonly #now: () => string;
  #marks: { label: string; expires_ms: number }[] = [];

  constructor(now: () => string) {
    this.#now = now;
  }

  /** Returns the function that takes the mark back. */
  add(label = ''): () => void {
    const mark = { label, expires_ms: this.#nowMs() + HOUR_MS };
    this.#marks.push(mark);
    return () => {
      this.#marks = this.#marks.filter((other) => other !== mark);
    };
  }

  /** Of all marks, or of those with this label. */
  count(label?: string): number {
    const now_ms = this.#nowMs();
    this.#marks = this.#marks.filter(({ expires_ms }) => expires_ms > now_ms);
    return this.#marks.filter((mark) => label === undefined || mark.label === label).length;
  }

  secondsUntilFewer(): number {
    const now_ms = this.#nowMs();
    return Math.ceil(((this.#marks[0]?.expires_ms ?? now_ms) - now_ms) / 1000);
  }

  #nowMs(): number {
    return Date.parse(this.#now());
  }
}
