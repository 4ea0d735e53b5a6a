import Type from 'typebox';
import { Choice, Id, Json, Nullable, Shape } from '../values/fields.ts';
import { defineEvent, unconverted } from './event.ts';
import { type ErrorCode, STATUS_BY_CODE } from './refusal.ts';

export const ErrorBody = Shape({
  code: Choice(Object.keys(STATUS_BY_CODE) as ErrorCode[]),
  message: Type.String(),
  details: Json,
});

export const CommandRefused = defineEvent({
  type: 'CommandRefused',
  schema: Shape(
    {
      action: Type.String(),
      entity_type: Type.String(),
      entity_id: Nullable(Id),
      attempt: Nullable(Json),
      error: ErrorBody,
    },
    { description: 'A rule refused a command. Nothing changed.' },
  ),
  // Version 2 has more error codes.
  upgrades: [unconverted],
});

export const NothingChanged = defineEvent({
  type: 'NothingChanged',
  schema: Shape(
    { answer: Type.Unknown() },
    { description: 'A command with an idempotency key found nothing to do. This keeps its answer.' },
  ),
  answer: (_state, { data }) => data.answer,
});

export const kernelEvents = [CommandRefused, NothingChanged];
