import t from 'tap';
import { Refusal } from '../kernel/refusal.ts';
import { SortingSessions } from '../lots/documents.ts';
import { marksOf, reasonShown } from './marks.ts';

const marks = marksOf(SortingSessions.View);

t.test('a marked detail, and the message that may quote it, need the permission', async (t) => {
  const details = { input_qty: 1, lines: [{ unit_cost: 7, qty_result: 1 }] };
  const refusal = new Refusal('INVALID_STATE', 'One unit costs 7', details);
  t.strictSame(
    reasonShown(refusal, marks, () => true),
    { code: 'INVALID_STATE', message: 'One unit costs 7', details },
  );
  t.strictSame(
    reasonShown(refusal, marks, () => false),
    {
      code: 'INVALID_STATE',
      message: 'The command was refused, for a reason that involves restricted values',
      details: { input_qty: 1, lines: [{ qty_result: 1 }] },
    },
  );
});

t.test('what is wrong with a marked field is said to anyone', async (t) => {
  const reason = { code: 'VALIDATION_ERROR', message: 'Invalid', details: { unit_cost: ['is required'] } };
  t.strictSame(
    reasonShown(reason, marks, () => false),
    reason,
  );
});
