import { MAX_PASSWORD_LENGTH } from '@gudang/domain/identity/password';
import { invalid } from '@gudang/domain/ledger/refusal';
import { Shape, Text } from '@gudang/domain/values/fields';
import Type from 'typebox';
import { type Feature, route } from '../http/route.ts';
import { Session, UserResource, userResource } from './schemas.ts';
import { logIn, logOut, refresh } from './sign-ins.ts';

const Login = Shape({
  username: Type.Optional(Text(1, 254)),
  email: Type.Optional(Text(1, 254, { description: 'In place of `username`.' })),
  password: Type.String({ minLength: 1, maxLength: MAX_PASSWORD_LENGTH, writeOnly: true }),
  tenant: Type.Optional(
    Text(1, 50, { description: "A tenant's slug. The default is the user's primary tenant." }),
  ),
  remember_me: Type.Optional(
    Type.Boolean({ description: 'Has no effect: every login gets a refresh token.' }),
  ),
});

const RefreshToken = Text(1, 2000, { writeOnly: true });

export const signIn: Feature = {
  tag: 'Sign-in',
  routes: [
    route({
      method: 'POST',
      url: '/auth/login',
      summary: 'Sign in',
      access: 'public',
      is_not_command: true,
      body: Login,
      response: Session,
      async handle(call, { body }) {
        const name = body.username ?? body.email;
        if (!name) throw invalid({ username: ['is required, unless email is given'] });
        return logIn(call, name, body.password, body.tenant);
      },
    }),
    route({
      method: 'POST',
      url: '/auth/refresh',
      summary: 'Exchange a refresh token for new tokens',
      access: 'public',
      is_not_command: true,
      body: Shape({ refresh_token: RefreshToken }),
      response: Session,
      handle: (call, { body }) => refresh(call, body.refresh_token),
    }),
    route({
      method: 'POST',
      url: '/auth/logout',
      summary: 'End this sign-in, with all its tokens',
      access: 'signed-in',
      is_not_command: true,
      body: Shape({ refresh_token: Type.Optional(RefreshToken) }),
      handle: (call) => logOut(call, call.principal),
    }),
    route({
      method: 'GET',
      url: '/auth/me',
      summary: 'The signed-in user',
      access: 'signed-in',
      response: UserResource,
      handle: async (call) => userResource(call.principal),
    }),
  ],
};
