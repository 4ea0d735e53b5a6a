import Type, { type Static, type TObject } from 'typebox';
import { type Command, type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent, type Recorded, unconverted } from '../kernel/event.ts';
import type { State } from '../kernel/state.ts';
import { Bars } from '../values/bars.ts';
import { Choice, Id, Shape } from '../values/fields.ts';

export const LabelRequest = Shape({
  format: Choice(['pdf', 'png', 'zpl'], { default: 'pdf' }),
  copies: Type.Integer({ minimum: 1, maximum: 100, default: 1 }),
});

const LabelContent = Shape({
  code: Type.String(),
  title: Type.String(),
  lines: Type.Array(Type.String()),
  bars: Type.Optional(Bars),
});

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
  // Version 2 may have `bars`.
  upgrades: [unconverted],
  answer: (_state, event) => printedLabel(event),
});

type LabelRequest = Static<typeof LabelRequest>;

export type PrintLabel<Request = LabelRequest> = (request: Request & { id: string }) => Command<Label>;

/** `schema` is for a kind of label whose request has options of its own. */
export function labelPrinting<Schema extends TObject = typeof LabelRequest>(
  entity_type: string,
  contentOf: (state: State, id: string, now: string, request: Static<Schema>) => Static<typeof LabelContent>,
  schema?: Schema,
): PrintLabel<LabelRequest & Static<Schema>> {
  return defineCommand({
    action: 'label_printed',
    entity_type,
    attempt: schema ?? LabelRequest,
    decide(request: LabelRequest & Static<Schema> & { id: string }, state, { newId, now }): Decision<Label> {
      const { id: entity_id, format, copies } = request;
      const content = contentOf(state, entity_id, now, request);
      return LabelPrinted.of({ id: newId(), entity_type, entity_id, format, copies, ...content });
    },
  });
}
