// For tests only.
import { interpret } from '../events.ts';
import type { Command } from '../kernel/command.ts';
import { Overlay, type Writes } from '../kernel/overlay.ts';
import type { Scenario } from './scenario.ts';

/** The bytes of the entities that a command would write. It records nothing. */
export function bytesWrittenBy(scenario: Scenario, command: Command): number {
  const { now, actor, events } = scenario;
  const writes: Writes = new Map();
  const state = new Overlay(scenario.state, writes);
  const decision = command.decide(state, { now, actor, newId: () => scenario.newId() });
  if ('unchanged' in decision) return 0;
  for (const { kind, data } of [decision].flat()) {
    const { type, version } = kind;
    const stored = { id: scenario.newId(), revision: events.length + 1, recorded_at: now, actor };
    kind.evolve?.(state, interpret({ ...stored, type, version, data }).event);
  }
  return JSON.stringify([...writes.values()].map((entities) => [...entities.values()])).length;
}
