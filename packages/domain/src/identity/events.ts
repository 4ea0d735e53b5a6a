import Type, { type Static } from 'typebox';
import { defineEvent, type Recorded } from '../ledger/event.ts';
import { amend, defineEntity } from '../ledger/state.ts';
import { foldCase, Id, Shape } from '../values/fields.ts';
import { Slugs, Tenants } from './tenant.ts';
import { LoginNames, NewUser, type User, Users } from './user.ts';

export const TenantCreated = defineEvent({
  type: 'TenantCreated',
  schema: Shape(
    { tenant_id: Id, name: Type.String(), slug: Type.String() },
    { description: 'A tenant was created, with a journal of its own.' },
  ),
  evolve(state, { data: { tenant_id: id, name, slug }, recorded_at }) {
    state.set(Tenants, id, { id, name, slug, created_at: recorded_at });
    state.set(Slugs, foldCase(slug), id);
  },
});

export function createdUser({ data, recorded_at }: Recorded<Static<typeof NewUser>>): User {
  const { user_id, membership, ...fields } = data;
  return {
    id: user_id,
    ...fields,
    memberships: [membership],
    created_at: recorded_at,
    updated_at: recorded_at,
    last_login: null,
  };
}

export const UserCreated = defineEvent({
  type: 'UserCreated',
  schema: Shape(NewUser.properties, { description: 'A user was created, as a member of one tenant.' }),
  evolve(state, event) {
    const user = createdUser(event);
    state.set(Users, user.id, user);
    state.set(LoginNames, foldCase(user.username), user.id);
    state.set(LoginNames, foldCase(user.email), user.id);
  },
  answer: (_state, event) => createdUser(event),
});

export const EndedSignIns = defineEntity<true>('ended_sign_in');

const signIn = { sign_in_id: Id, user_id: Id, tenant_id: Id };

export const SignedIn = defineEvent({
  type: 'SignedIn',
  schema: Shape(signIn, { description: 'A user gave the right password and got tokens.' }),
  evolve: (state, { data, recorded_at }) => amend(state, Users, data.user_id, { last_login: recorded_at }),
});

export const SignedOut = defineEvent({
  type: 'SignedOut',
  schema: Shape(signIn, { description: 'A sign-in ended. Its tokens no longer work.' }),
  evolve: (state, { data }) => state.set(EndedSignIns, data.sign_in_id, true),
});

export const identityEvents = [TenantCreated, UserCreated, SignedIn, SignedOut];
