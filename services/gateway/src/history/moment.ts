// From a day to the revision that the journal had reached by its end, and from a revision to its day.
import { invalid } from '@gudang/domain/kernel/refusal';
import { dayOf } from '@gudang/domain/values/calendar';
import { Day, Instant, Nullable, Shape } from '@gudang/domain/values/fields';
import type { Journals } from '@gudang/journal/journals';
import Type, { type Static } from 'typebox';

export const MomentQuery = Shape({
  day: Type.Optional(Day),
  revision: Type.Optional(
    Type.Integer({ minimum: 0, description: 'In place of `day`. With neither, the day is today.' }),
  ),
});

export const Moment = Shape({
  day: Day,
  revision: Type.Integer({
    description: 'The last that was recorded by then, or 0. Reports take it as `as_of_revision`.',
  }),
  recorded_at: Nullable(Type.String({ ...Instant, description: 'Of that revision.' })),
  first_day: Type.String({ ...Day, description: "That of the journal's first event, or else today." }),
  today: Day,
  last_revision: Type.Integer(),
});

export async function momentOf(
  journals: Journals,
  journal: string,
  { timezone, now }: { timezone: string; now: string },
  wanted: Static<typeof MomentQuery>,
): Promise<Static<typeof Moment>> {
  const { revision: last_revision } = await journals.head(journal);
  if (wanted.revision !== undefined && wanted.day) throw invalid({ revision: ['cannot be given with day'] });
  if ((wanted.revision ?? 0) > last_revision) {
    throw invalid({ revision: [`must be at most ${last_revision}, the journal's last revision`] });
  }
  const today = dayOf(now, timezone);

  async function timeOf(revision: number): Promise<string | null> {
    if (revision === 0) return null;
    const { events } = await journals.store.read(journal, revision - 1, 1);
    return events[0]?.recorded_at ?? null;
  }

  async function dayAt(revision: number): Promise<string> {
    return dayOf((await timeOf(revision)) ?? now, timezone);
  }

  /** Events are in the order of their times, as far as the gateways' clocks agree. */
  async function lastRevisionBy(day: string): Promise<number> {
    let low = 0;
    let high = last_revision;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((await dayAt(middle)) <= day) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  const day =
    wanted.revision === undefined ? (wanted.day ?? today) : await dayAt(Math.max(1, wanted.revision));
  const revision = wanted.revision ?? (day < today ? await lastRevisionBy(day) : last_revision);
  return {
    day,
    revision,
    recorded_at: await timeOf(revision),
    first_day: await dayAt(1),
    today,
    last_revision,
  };
}
