import { createUser } from '@gudang/domain/identity/enrol';
import { activateUser, deactivateUser, deleteUser } from '@gudang/domain/identity/manage-users';
import { NewPassword } from '@gudang/domain/identity/password';
import { Email, ProfileEdit } from '@gudang/domain/identity/user';
import { Shape } from '@gudang/domain/values/fields';
import { identityProjection } from '@gudang/projections/identity/projection';
import { getUser, listUsers, showUser, userList } from '@gudang/projections/identity/user-queries';
import { UserDetail, UserResource } from '@gudang/projections/identity/user-resource';
import { PageOf } from '@gudang/projections/queries/list';
import Type from 'typebox';
import { type Feature, type Route, route } from '../http/route.ts';
import { asksToRevoke, deactivate, LeavingUser, LeftBehind, Revocation } from './leavers.ts';
import { executeWithPassword } from './password-commands.ts';
import { AnyUserField, Me, Message, Password, roleChoice } from './schemas.ts';
import { ownProfile } from './signed-in-user.ts';
import { changeUser, editOwnUser, editUser, editUserOrDeactivate } from './user-commands.ts';

const standing = { ...roleChoice, is_active: Type.Optional(Type.Boolean()) };
const current_password = Type.Optional(
  Type.String({ ...Password, description: 'Needed to change your own password or email.' }),
);
const OwnEdit = Shape({ ...ProfileEdit.properties, password: Type.Optional(NewPassword), current_password });

const PASSWORD_CHANGED = { message: 'The password is changed, and every sign-in with the old one has ended' };
const changesUser = { access: 'users:write', resource: AnyUserField, response: UserResource } as const;

const putsUserOut = { ...changesUser, query: Revocation, body: Revocation, response: LeavingUser } as const;

const ownRoutes = [
  route({
    method: 'GET',
    url: '/users/profile',
    summary: 'Your profile',
    refuses: ['FORBIDDEN'],
    access: 'signed-in',
    response: Me,
    handle: ownProfile,
  }),
  route({
    ...changesUser,
    method: 'PUT',
    url: '/users/profile',
    summary: 'Change your profile',
    refuses: ['FORBIDDEN', 'DUPLICATE_ENTRY'],
    access: 'signed-in',
    body: OwnEdit,
    handle: (call, { body }) => editOwnUser(call, body),
  }),
  route({
    method: 'POST',
    url: '/users/change-password',
    summary: 'Change your password',
    refuses: ['FORBIDDEN'],
    access: 'signed-in',
    body: Shape({ current_password: Password, new_password: NewPassword }),
    response: Message,
    async handle(call, { body: { new_password: password, current_password } }) {
      await editOwnUser(call, { password, current_password });
      return PASSWORD_CHANGED;
    },
  }),
];

function deactivation(
  method: 'POST' | 'DELETE',
  url: '/users/:id' | '/users/:id/deactivate',
  summary: string,
  commandOf: typeof deactivateUser,
): Route {
  return route({
    ...putsUserOut,
    method,
    url,
    summary,
    refuses: ['INVALID_STATE'],
    handle(call, input) {
      const { id } = input.params;
      const command = commandOf({ id, by: call.principal.bearer });
      return deactivate(call, { id, revokes: asksToRevoke(input) }, () => changeUser(call, command));
    },
  });
}

const userRoutes = [
  route({
    method: 'GET',
    url: '/users',
    summary: "List the tenant's users; for a superadmin, all users",
    access: 'users:read',
    reads: [identityProjection],
    query: userList.query,
    response: PageOf(UserResource),
    handle: (call, { query }) => listUsers(call, query),
  }),
  route({
    ...changesUser,
    method: 'POST',
    url: '/users',
    summary: 'Create a user in the current tenant',
    refuses: ['DUPLICATE_ENTRY'],
    body: Shape({ ...ProfileEdit.properties, email: Email, password: NewPassword, ...standing }),
    status: 201,
    async handle(call, { body: { password, ...fields } }) {
      const user = await executeWithPassword(call, { password }, (credential_id) =>
        createUser({ ...fields, credential_id, by: call.principal.bearer }),
      );
      return showUser(call, user);
    },
  }),
  route({
    method: 'GET',
    url: '/users/:id',
    summary: 'Get a user, with their sign-ins',
    access: 'users:read',
    allows_own: true,
    response: UserDetail,
    handle: (call, { params }) => getUser(call, params.id),
  }),
  route({
    ...putsUserOut,
    method: 'PUT',
    url: '/users/:id',
    summary: 'Change a user',
    refuses: ['DUPLICATE_ENTRY', 'INVALID_STATE'],
    allows_own: true,
    body: Shape({ ...OwnEdit.properties, ...standing, ...Revocation.properties }),
    handle(call, input) {
      const { revoke_credentials: _, ...edit } = input.body;
      return editUserOrDeactivate(call, { ...edit, ...input.params }, asksToRevoke(input));
    },
  }),
  route({
    method: 'POST',
    url: '/users/:id/reset-password',
    summary: "Set a user's password",
    refuses: ['INVALID_STATE'],
    access: 'users:write',
    body: Shape({ new_password: NewPassword, current_password }),
    response: Message,
    async handle(call, { params, body: { new_password: password, current_password } }) {
      await editUser(call, { ...params, password, current_password });
      return PASSWORD_CHANGED;
    },
  }),
  deactivation(
    'DELETE',
    '/users/:id',
    'Deactivate a user and mark them deleted; their history stays',
    deleteUser,
  ),
  route({
    ...changesUser,
    method: 'POST',
    url: '/users/:id/activate',
    summary: 'Activate a user',
    refuses: ['INVALID_STATE'],
    handle: (call, { params }) => changeUser(call, activateUser({ ...params, by: call.principal.bearer })),
  }),
  deactivation('POST', '/users/:id/deactivate', 'Deactivate a user', deactivateUser),
];

function underAdmin(plain: Route): Route {
  return { ...plain, url: `/admin${plain.url}` };
}

export const users: Feature = {
  tag: 'Users',
  description: 'Accounts and profiles. The paths under `/admin` do the same as those without it.',
  schemas: {
    User: UserResource,
    UserDetail,
    Membership: UserResource.properties.user_tenants.items,
    UserWithCredentials: LeavingUser,
    Credentials: LeftBehind.properties.credentials,
    Revocation,
  },
  routes: [...ownRoutes, ...userRoutes, ...userRoutes.map(underAdmin)],
};
