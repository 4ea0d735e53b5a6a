import { Compile, type Validator } from 'typebox/compile';
import type { EventType, Fact } from './event.ts';

const validators = new Map<EventType, Validator>();

/** An event is for ever, so one that breaks its own schema must not be written. */
export function assertWellFormed({ kind, data }: Fact): void {
  const validator = validators.get(kind) ?? Compile(kind.schema);
  validators.set(kind, validator);
  if (validator.Check(data)) return;
  const [problem] = validator.Errors(data);
  throw new Error(`${kind.type} breaks its schema: ${problem?.instancePath} ${problem?.message}`);
}
