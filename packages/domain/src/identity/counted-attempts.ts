import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent, unconverted } from '../kernel/event.ts';
import { ErrorBody } from '../kernel/events.ts';
import { amend, type State } from '../kernel/state.ts';
import { Id, Instant, Nullable, Shape } from '../values/fields.ts';
import { type User, Users } from './user.ts';

const Attempt = Shape({
  tenant_id: Id,
  action: Type.String(),
  entity_type: Type.String(),
  error_code: Nullable(ErrorBody.properties.code),
  user_id: Nullable(Id),
  username: Nullable(Type.String()),
  is_api_key: Type.Boolean(),
});

const Tally = Shape({
  attempts: Type.Integer(),
  first_at: Instant,
  last_at: Instant,
  ip_addresses: Type.Array(Type.String(), { description: 'The first few that the attempts came from.' }),
});

/** What was tried and how it ended. The user is the caller, or the account that a stranger tried. */
export type Attempt = Static<typeof Attempt> & {
  /** For an attempt that adds to `failed_login_attempts`: what `failuresSince` gave at the time. */
  failures_since?: string;
};

export type AttemptCount = Attempt & Static<typeof Tally>;

export const AttemptsCounted = defineEvent({
  type: 'AttemptsCounted',
  schema: Shape(
    {
      counts: Type.Array(Shape({ id: Id, ...Attempt.properties, ...Tally.properties })),
      users: Type.Array(Shape({ user_id: Id, failed_login_attempts: Type.Integer() })),
    },
    { description: 'A gateway counted anonymous or denied attempts that have no events of their own.' },
  ),
  // Version 2 has more error codes.
  upgrades: [unconverted],
  evolve(state, { data }) {
    for (const { user_id, failed_login_attempts } of data.users) {
      amend(state, Users, user_id, { failed_login_attempts });
    }
  },
});

/** When the user's `failed_login_attempts` last started again from zero. */
export function failuresSince({ created_at, last_login, password_changed_at }: User): string {
  const times = [last_login, password_changed_at].filter((time) => time !== null);
  return times.sort().at(-1) ?? created_at;
}

function failedLoginsByUser(state: State, counts: readonly AttemptCount[]): Map<string, number> {
  const totals = new Map<string, number>();
  for (const { user_id, failures_since, attempts } of counts) {
    const user = user_id && failures_since ? state.get(Users, user_id) : undefined;
    // A count is recorded late, and must not bring back failures that a sign-in has cleared meanwhile.
    if (!user || failuresSince(user) !== failures_since) continue;
    totals.set(user.id, (totals.get(user.id) ?? user.failed_login_attempts) + attempts);
  }
  return totals;
}

export const countAttempts = defineCommand({
  action: 'counted',
  entity_type: 'attempt',
  decide({ counts }: { counts: readonly AttemptCount[] }, state, { newId }): Decision<undefined> {
    const totals = [...failedLoginsByUser(state, counts)];
    return AttemptsCounted.of({
      counts: counts.map(({ failures_since: _, ...count }) => ({ id: newId(), ...count })),
      users: totals.map(([user_id, failed_login_attempts]) => ({ user_id, failed_login_attempts })),
    });
  },
});
