import t from 'tap';
import { interpret } from '../events.ts';
import { SYSTEM } from '../kernel/event.ts';
import { NOW, UNKNOWN_ID } from '../testing/scenario.ts';

t.test('a user of release 0.1.0 has chosen a time zone unless it is UTC', async (t) => {
  const envelope = {
    id: UNKNOWN_ID,
    revision: 1,
    type: 'UserCreated',
    version: 1,
    recorded_at: NOW,
    actor: SYSTEM,
  };
  t.strictSame(
    ['UTC', 'Asia/Jakarta'].map((timezone) => interpret({ ...envelope, data: { timezone } }).event.data),
    [
      { timezone: 'UTC', has_chosen_timezone: false },
      { timezone: 'Asia/Jakarta', has_chosen_timezone: true },
    ],
  );
});
