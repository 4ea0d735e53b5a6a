import type { Command } from '@gudang/domain/kernel/command';
import type { Envelope } from '@gudang/journal/envelope';

export const DAYS = 365;

/** What a part of the demo plays on: one tenant's real commands, under a clock that runs through the past year. */
export interface Stage {
  run<Answer>(command: Command<Answer>): Promise<Answer>;
  /** For a command that is meant to be refused. */
  tryToRun(command: Command): Promise<void>;
  /** What a reversal is handed. */
  lastEvent(): Promise<Envelope>;

  /** The day that the clock is on, or one that many days later. */
  day(offset?: number): string;
  /** A whole number from `least` to `most`. The sequence is the same on every run. */
  between(least: number, most: number): number;
}

export interface Act {
  /** Called once for each day, counting from 0. */
  playDay(day: number): Promise<void>;
  /** Paths worth fetching, with what each shows. */
  suggestions(): [string, string][];
}

export function oneOf<Item>(stage: Stage, items: readonly Item[]): Item {
  return items[stage.between(0, items.length - 1)] as Item;
}
