import { NewPassword } from '@gudang/domain/identity/password';
import { Email, ProfileEdit } from '@gudang/domain/identity/user';
import { Id, Shape, Text } from '@gudang/domain/values/fields';
import { UserResource } from '@gudang/projections/identity/user-resource';
import Type from 'typebox';
import { type Feature, route } from '../http/route.ts';
import { Me, Message, Password, Session } from './schemas.ts';
import { askForReset, registerUser, resetByToken, verifyByToken } from './self-service.ts';
import { logIn, logOut, refresh, switchTenant } from './sign-ins.ts';
import { ownProfile } from './signed-in-user.ts';

const Login = Shape({
  username: Type.Optional(Text(1, 254)),
  email: Type.Optional(Text(1, 254, { description: 'In place of `username`.' })),
  password: Password,
  tenant: Type.Optional(
    Text(1, 50, { description: "A tenant's slug. The default is the user's primary tenant." }),
  ),
  remember_me: Type.Optional(
    Type.Boolean({ description: 'Has no effect: every login gets a refresh token.' }),
  ),
});

const Registration = Shape({
  ...ProfileEdit.properties,
  email: Email,
  password: NewPassword,
  tenant: Type.Optional(Text(1, 50, { description: "A tenant's slug. The default is `core`." })),
});

const Token = Text(1, 2000, { writeOnly: true });

const givesTokens = { method: 'POST', is_not_command: true, response: Session } as const;
const withoutSignIn = { method: 'POST', access: 'public', response: Message } as const;

export const signIn: Feature = {
  tag: 'Sign-in',
  description: 'Getting, renewing and ending tokens, registering, and recovering a password.',
  schemas: { LoginRequest: Login, Registration, Session, Profile: Me, Message },
  routes: [
    route({
      ...givesTokens,
      url: '/auth/login',
      summary: 'Sign in',
      refuses: ['UNAUTHORIZED', 'FORBIDDEN'],
      access: 'public',
      body: Login,
      handle: (call, { body }) => logIn(call, body),
    }),
    route({
      ...givesTokens,
      url: '/auth/refresh',
      summary: 'Exchange a refresh token for new tokens',
      refuses: ['UNAUTHORIZED', 'FORBIDDEN'],
      access: 'public',
      body: Shape({ refresh_token: Token }),
      handle: (call, { body }) => refresh(call, body.refresh_token),
    }),
    route({
      ...givesTokens,
      url: '/auth/switch-tenant',
      summary: 'Get tokens for another of your tenants',
      refuses: ['FORBIDDEN'],
      access: 'signed-in',
      body: Shape({ tenant_id: Id }),
      handle: (call, { body }) => switchTenant(call, body.tenant_id),
    }),
    route({
      method: 'POST',
      url: '/auth/logout',
      summary: 'End this sign-in, with all its tokens',
      refuses: ['FORBIDDEN'],
      access: 'signed-in',
      is_not_command: true,
      body: Shape({ refresh_token: Type.Optional(Token) }),
      handle: logOut,
    }),
    route({
      method: 'GET',
      url: '/auth/me',
      summary: 'The signed-in user, and what they may do',
      refuses: ['FORBIDDEN'],
      access: 'signed-in',
      response: Me,
      handle: ownProfile,
    }),
    route({
      ...withoutSignIn,
      url: '/auth/register',
      summary: 'Ask for an account, which is PENDING until someone activates it',
      refuses: ['FORBIDDEN', 'NOT_FOUND', 'DUPLICATE_ENTRY'],
      body: Registration,
      status: 201,
      response: UserResource,
      handle: (call, { body }) => registerUser(call, body),
    }),
    route({
      ...withoutSignIn,
      url: '/auth/verify-email',
      summary: 'Confirm an email address with the token that was mailed to it',
      refuses: ['INVALID_STATE'],
      body: Shape({ token: Token }),
      async handle(call, { body }) {
        await verifyByToken(call, body.token);
        return { message: 'The address is confirmed' };
      },
    }),
    route({
      ...withoutSignIn,
      url: '/auth/forgot-password',
      summary: 'Ask for a token with which to reset a password',
      body: Shape({ email: Email }),
      async handle(call, { body }) {
        await askForReset(call, body.email);
        return { message: 'If an account has this address, a mail is on its way' };
      },
    }),
    route({
      ...withoutSignIn,
      url: '/auth/reset-password',
      summary: 'Set a new password with the token that was mailed',
      refuses: ['INVALID_STATE'],
      body: Shape({ token: Token, new_password: NewPassword }),
      async handle(call, { body }) {
        await resetByToken(call, body.token, body.new_password);
        return { message: 'The password is changed' };
      },
    }),
  ],
};
