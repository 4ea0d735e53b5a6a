import t from 'tap';
import Type from 'typebox';
import { interpreterOf, SYSTEM } from '../kernel/event.ts';
import { EMPTY_STATE, Overlay } from '../kernel/overlay.ts';
import { sameFields } from '../testing/same-fields.ts';
import { NOW, UNKNOWN_ID } from '../testing/scenario.ts';
import { Nullable } from '../values/fields.ts';
import { defineDocument } from './document.ts';
import { documentIn, tradeEvent } from './trade-event.ts';

const Memos = defineDocument({ name: 'memo', prefix: 'MEMO', header: { text: Type.String() } });

const MemoWritten = tradeEvent({
  type: 'MemoWritten',
  action: 'created',
  description: 'A memo was written, perhaps in place of another.',
  fields: { memo: Memos.Opened, replaced: Nullable(Memos.Changed) },
  upgrades: [({ draft }) => ({ memo: draft, replaced: null })],
  answer: documentIn('memo', Memos),
});

t.test('an event finds its documents by their schemas, whatever its fields are called', async (t) => {
  const opened = { id: UNKNOWN_ID, number: 'MEMO-000002', text: 'New', notes: 'Urgent', lines: [] };
  const changed = { id: UNKNOWN_ID.replace('ffff', 'eeee'), number: 'MEMO-000001', header: { text: 'Old' } };
  t.strictSame(MemoWritten.effects({ memo: opened, replaced: changed }), {
    opened: [[Memos, opened]],
    changed: [[Memos, changed]],
    posting: undefined,
    subject: { type: 'memo', id: opened.id, number: opened.number },
    notes: 'Urgent',
  });
  t.strictSame(MemoWritten.effects({ memo: opened, replaced: null }).changed, []);
});

t.test('an event of an older version is upgraded before it is folded', async (t) => {
  const memo = { id: UNKNOWN_ID, number: 'MEMO-000001', text: 'Hello', notes: null, lines: [] };
  const stored = {
    id: UNKNOWN_ID,
    revision: 1,
    type: 'MemoWritten',
    version: 1,
    recorded_at: NOW,
    actor: SYSTEM,
    data: { draft: memo },
  };
  const { kind, event } = interpreterOf([MemoWritten])(stored);
  t.strictSame(event, { ...stored, version: 2, data: { memo, replaced: null } });
  const state = new Overlay(EMPTY_STATE);
  kind.evolve(state, event);
  sameFields(t, kind.answer(state, event), memo);
});
