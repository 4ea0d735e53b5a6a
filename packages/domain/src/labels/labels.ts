import Type, { type Static } from 'typebox';
import { type Command, type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent, type Recorded } from '../kernel/event.ts';
import type { State } from '../kernel/state.ts';
import { Choice, Id, Shape } from '../values/fields.ts';

export const LabelRequest = Shape({
  format: Choice(['pdf', 'png', 'zpl'], { default: 'pdf' }),
  copies: Type.Integer({ minimum: 1, maximum: 100, default: 1 }),
});

const LabelContent = Shape({ code: Type.String(), title: Type.String(), lines: Type.Array(Type.String()) });

export const NewLabel = Shape(
  {
    id: Id,
    entity_type: Type.String(),
    entity_id: Id,
    ...LabelRequest.properties,
    ...LabelContent.properties,
  },
  { description: 'A label was made. It keeps its text, so that fetching it later gives what was printed.' },
);

export type Label = Static<typeof NewLabel> & { created_at: string; created_by: string | null };

export function printedLabel({ data, recorded_at, actor }: Recorded<Static<typeof NewLabel>>): Label {
  return { ...data, created_at: recorded_at, created_by: actor.user_id };
}

export const LabelPrinted = defineEvent({
  type: 'LabelPrinted',
  schema: NewLabel,
  answer: (_state, event) => printedLabel(event),
});

export type PrintLabel = (request: Static<typeof LabelRequest> & { id: string }) => Command<Label>;

export function labelPrinting(
  entity_type: string,
  contentOf: (state: State, id: string, now: string) => Static<typeof LabelContent>,
): PrintLabel {
  return defineCommand({
    action: 'label_printed',
    entity_type,
    attempt: LabelRequest,
    decide: ({ id, ...request }: Parameters<PrintLabel>[0], state, { newId, now }): Decision<Label> =>
      LabelPrinted.of({ id: newId(), entity_type, entity_id: id, ...request, ...contentOf(state, id, now) }),
  });
}
