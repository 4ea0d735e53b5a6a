// Analysts' SQL logins are roles in Postgres. The journal only says when one came and went.
import Type from 'typebox';
import { type Command, defineCommand } from '../kernel/command.ts';
import { defineEvent, type EventType } from '../kernel/event.ts';
import { Shape } from '../values/fields.ts';

type Login = { login: string };

function loginEvent(type: string, description: string): EventType<Login, undefined> {
  return defineEvent({ type, schema: Shape({ login: Type.String() }, { description }) });
}

/** By their action in the audit log. */
export const AnalystLoginEvents = {
  created: loginEvent('AnalystLoginCreated', "A SQL login was made for the tenant's analytics views."),
  deleted: loginEvent('AnalystLoginRemoved', "An analyst's SQL login was removed."),
};

export function noteAnalystLogin(action: keyof typeof AnalystLoginEvents, login: string): Command<undefined> {
  const note = defineCommand({
    action,
    entity_type: 'analyst_login',
    decide: (data: Login) => AnalystLoginEvents[action].of(data),
  });
  return note({ login });
}
