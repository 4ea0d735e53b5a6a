import Type, { type Static } from 'typebox';
import { defineEntity, type State } from '../ledger/state.ts';
import { Choice, foldCase, Id, Nullable, Shape, Text } from '../values/fields.ts';

export const Username = Text(3, 100, {
  pattern: '^[A-Za-z0-9_.-]*$',
  'x-message': 'may hold only letters, digits, underscores, dots and dashes',
});

export const Email = Text(3, 254, { format: 'email', 'x-message': 'must be an email address' });

export const UserStatus = Choice(['PENDING', 'ACTIVE', 'INACTIVE']);

export const Profile = Shape({
  username: Username,
  email: Email,
  name: Text(1, 150),
  phone: Nullable(Text(0, 30)),
  timezone: Text(1, 64),
  language: Text(2, 35),
});
export type Profile = Static<typeof Profile>;

export const Membership = Shape({ tenant_id: Id, role_id: Id });
export type Membership = Static<typeof Membership>;

export const NewUser = Shape({
  user_id: Id,
  ...Profile.properties,
  status: UserStatus,
  credential_id: Type.String({
    ...Id,
    description: 'Names a password hash that is kept outside the journal.',
  }),
  membership: Membership,
});

export interface User extends Profile {
  id: string;
  status: Static<typeof UserStatus>;
  credential_id: string;
  /** The first is the primary one. */
  memberships: Membership[];
  created_at: string;
  updated_at: string;
  last_login: string | null;
}

export const Users = defineEntity<User>('user');

/** A user's id, by username or email in folded case. Only an email holds an @, so they cannot clash. */
export const LoginNames = defineEntity<string>('login_name');

export function userByLoginName(state: State, name: string): User | undefined {
  const id = state.get(LoginNames, foldCase(name));
  return id === undefined ? undefined : state.get(Users, id);
}
